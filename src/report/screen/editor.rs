//! What a learner reads inside an editor: the task on hovering, hints, and the names of actions.

use super::explore::Scene;
use super::{markdown, task};
use crate::course::read_optional;
use crate::explore::Exploration;
use crate::report::Options;
use crate::report::text::style::unpainted;
use crate::report::text::{WIDTH, plain_line, plain_text, stack};
use crate::workspace::Stage;

pub const TRACE_ACTION: &str = "grader: trace my code";

/// The task in Markdown, with an example, its rules, and the `shown` hints that the learner has asked for.
pub fn task(stage: &Stage, shown: usize) -> String {
    let title = format!("# {}", plain_line(&stage.kata.title));
    let part = task::part_title(stage).map(|part| format!("**{}**", plain_line(&part)));
    let readme = read_optional(&stage.kata.task()).ok().flatten().unwrap_or_default();
    let readme = plain_text(markdown::for_languages(&readme, &[stage.language]).trim());
    let examples = unpainted(&task::examples(stage, WIDTH));
    let examples = if examples.is_empty() { examples } else { format!("````text\n{examples}\n````") };
    let rules = stage
        .rules()
        .into_iter()
        .map(|rule| plain_line(&format!("**Rule: {rule}.** {}", rule.explain(stage.language).meaning)));
    let hints = (0..shown).map(|index| hint(stage, index));
    let blocks = [title, part.unwrap_or_default()].into_iter().chain(hints);
    stack(blocks.chain([readme, examples]).chain(rules), "\n\n")
}

/// The hint with this index, from 0.
pub fn hint(stage: &Stage, index: usize) -> String {
    let hints = stage.hints();
    match hints.get(index) {
        Some(hint) => format!("Hint {} of {}: {}", index + 1, hints.len(), plain_text(hint.trim())),
        None => "This task has no hints.".to_owned(),
    }
}

pub fn exploration(Exploration { solution, outcome, .. }: &Exploration) -> String {
    let scene = Scene { solution, options: &Options::default(), width: WIDTH };
    unpainted(&outcome.as_ref().map_or_else(|error| scene.setback(error), |found| scene.finding(found)))
}

/// `None` if the task has no hints.
pub fn hint_action(stage: &Stage, shown: usize) -> Option<String> {
    match stage.hints().len() {
        0 => None,
        total if shown < total => Some(format!("grader: show hint {} of {total}", shown + 1)),
        _ => Some("grader: show the last hint again".to_owned()),
    }
}
