//! Draws a trace's steps as a tree, folded in the middle if it is long.

use textwrap::core::display_width;

use super::Scene;
use crate::explore::outcome::{Step, StepKind, Trace};
use crate::language::Fault;
use crate::report::text::style::{BAD, FAINT, GOOD, paint};
use crate::report::text::{clip, count, plain_line, stack};

/// Steps shown at each end of a long trace.
const KEPT: usize = 10;
/// A shorter trace is shown whole.
const MOST_STEPS: usize = 60;
/// Past this, the depth is a number.
const DEEPEST_DRAWN: usize = 12;
const GAP: &str = "   ";

pub fn tree(scene: &Scene, trace: &Trace) -> String {
    let steps = &trace.steps;
    let culprit = steps.iter().position(|step| step.is_culprit);
    let last_open = steps.iter().rposition(|step| step.result.is_none()).filter(|_| !trace.is_partial);
    let is_kept = |index: usize| {
        let leads_to_fault = steps[index].result.is_none() && steps[index].depth < KEPT;
        let is_near_mark = culprit.into_iter().chain(last_open).any(|mark| (mark..mark + 3).contains(&index));
        steps.len() <= MOST_STEPS
            || index < KEPT
            || index + KEPT >= steps.len()
            || leads_to_fault
            || is_near_mark
    };
    // Whether the step that is open at each depth has another after it.
    let (mut goes_on, mut lines, mut folded) = (Vec::new(), Vec::new(), 0);
    let followed = followed(steps);
    for (index, step) in steps.iter().enumerate() {
        goes_on.resize(step.depth.saturating_sub(1), false);
        goes_on.extend((step.depth > 0).then_some(followed[index]));
        if !is_kept(index) {
            folded += 1;
            continue;
        }
        if folded > 0 {
            lines.push(paint(FAINT, format!("⋮  {}", count(std::mem::take(&mut folded), "more step"))));
        }
        let mark = match &trace.evaluation.fault {
            _ if step.is_culprit => "← the bug is here",
            Some(Fault::Panic { .. }) if last_open == Some(index) => "← crashed here",
            Some(Fault::Time { .. }) if last_open == Some(index) => "← still running",
            _ => "",
        };
        let has_inside = steps.get(index + 1).is_some_and(|next| next.depth > step.depth);
        let (first, rest) = guides(&goes_on);
        lines.extend(flowed(
            pieces(scene, step, mark),
            &first,
            &(rest + if has_inside { "│  " } else { "   " }),
            scene.width,
        ));
    }
    lines.join("\n")
}

fn followed(steps: &[Step]) -> Vec<bool> {
    let (mut seen, mut followed) = (Vec::new(), vec![false; steps.len()]);
    for (index, step) in steps.iter().enumerate().rev() {
        seen.resize(step.depth + 1, false);
        followed[index] = std::mem::replace(&mut seen[step.depth], true);
    }
    followed
}

/// For a step's first line, and for its others.
fn guides(goes_on: &[bool]) -> (String, String) {
    let Some((own, outer)) = goes_on.split_last() else { return Default::default() };
    let line = |goes_on: &bool| if *goes_on { "│  " } else { "   " };
    let margin: String = match goes_on.len() {
        depth if depth > DEEPEST_DRAWN => format!("{:>1$} ", format!("depth {depth}"), 3 * DEEPEST_DRAWN - 4),
        _ => outer.iter().map(line).collect(),
    };
    let blank: String = margin.chars().map(|c| if c == '│' { c } else { ' ' }).collect();
    (margin + if *own { "├─ " } else { "└─ " }, blank + line(own))
}

/// Each with what parts it from the one before, and its paint.
fn pieces(scene: &Scene, step: &Step, mark: &str) -> Vec<(&'static str, anstyle::Style, String)> {
    let plain = anstyle::Style::new();
    let head = match &step.kind {
        StepKind::Call { text, .. } => text.lines().map(str::trim).collect::<Vec<_>>().join(" "),
        StepKind::Loop { head } => head.clone(),
        StepKind::Turn { number, bindings } if bindings.is_empty() => format!("turn {number}"),
        StepKind::Turn { bindings, .. } => equations(bindings),
        StepKind::Let { bindings } => format!("let {}", equations(bindings)),
        StepKind::Definition { name } => format!("let {name}"),
        StepKind::Branch { text, .. } => format!("took {text}"),
        StepKind::Stage { text } => text.clone(),
    };
    let mut pieces = vec![("", plain, head)];
    match (&step.kind, step.result.as_deref()) {
        (StepKind::Branch { branch, .. }, _) => pieces.push((GAP, FAINT, scene.place(branch))),
        (StepKind::Stage { .. }, Some("")) => pieces.push((" ", plain, "yields nothing".to_owned())),
        (StepKind::Stage { .. }, Some(items)) => pieces.push((" ", plain, format!("yields {items}"))),
        (_, None | Some("" | "()")) => {}
        (_, Some(result)) => pieces.push((" ", plain, format!("= {result}"))),
    }
    pieces.extend(
        step.changes.iter().map(|it| (GAP, plain, format!("{}: {} → {}", it.variable, it.before, it.after))),
    );
    pieces.extend(step.expected.iter().map(|expected| (GAP, GOOD, format!("expected {expected}"))));
    pieces.extend((!mark.is_empty()).then(|| (GAP, BAD, mark.to_owned())));
    pieces
}

fn equations(bindings: &[(String, String)]) -> String {
    stack(bindings.iter().map(|(name, value)| format!("{name} = {value}")), ", ")
}

/// A piece that does not fit starts a line, and loses its middle if it is still too long.
fn flowed(pieces: Vec<(&str, anstyle::Style, String)>, first: &str, rest: &str, width: usize) -> Vec<String> {
    let mut lines = vec![paint(FAINT, first)];
    for (gap, style, text) in pieces {
        let (text, last) = (plain_line(&text), lines.len() - 1);
        if gap.is_empty() || display_width(&lines[last]) + gap.len() + display_width(&text) <= width {
            let room = width.saturating_sub(display_width(&lines[last]) + gap.len());
            lines[last] += &format!("{gap}{}", paint(style, squeezed(&text, room)));
        } else {
            lines.push(
                paint(FAINT, rest)
                    + &paint(style, squeezed(&text, width.saturating_sub(display_width(rest)))),
            );
        }
    }
    lines
}

/// The last argument often tells as much as the first.
fn squeezed(text: &str, width: usize) -> String {
    if display_width(text) <= width {
        return text.to_owned();
    }
    let end: String =
        clip(&text.chars().rev().collect::<String>(), width / 3).chars().rev().skip(1).collect();
    clip(text, width.saturating_sub(display_width(&end))) + &end
}
