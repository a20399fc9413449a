//! A kata as it is set: its task, examples, rules, limits and hints. Never a hidden case.

use std::path::{Path, PathBuf};

use super::{command, commands, markdown};
use crate::course::{Case, Check, Course, KATAS_FOLDER, Kata, TASK_FILE, Track, read_optional};
use crate::language::frontend;
use crate::language_id::Language;
use crate::report::Options;
use crate::report::failure::case::{binding, effect_rows, file_rows};
use crate::report::failure::diff::{expected_panic, shortened};
use crate::report::failure::problem::warning;
use crate::report::failure::words;
use crate::report::text::style::{ADVICE, BAD, FAINT, GOOD, STRONG, paint};
use crate::report::text::{
    WIDTH, broken, count, indent, labelled, paths, plain_line, plain_text, prose, stack,
};
use crate::rules::Rule;
use crate::value::Value;
use crate::workspace::Stage;

const LABEL_WIDTH: usize = 10;
const MOST_EXAMPLES: usize = 3;

/// All of it, for `grader show`. There is a stage for each language to show, with the learner's file.
pub fn in_full(course: &Course, kata: &Kata, stages: &[(Stage, PathBuf)], options: &Options) -> String {
    let languages: Vec<_> = stages.iter().map(|(stage, _)| stage.language).collect();
    let points = format!("{} point{}", words::points(kata.points), if kata.points == 1.0 { "" } else { "s" });
    let facts = [plain_line(&kata.id), kata.topic.as_deref().map(plain_line).unwrap_or_default(), points];
    let title =
        format!("{}\n{}", paint(STRONG, prose(&kata.title, WIDTH)), paint(FAINT, stack(facts, " · ")));
    let tracks = stages.iter().map(|(stage, file)| {
        let (language, room) = (stage.language, WIDTH - 2);
        let limits = stage.tracks().last().map(|track| limits(track, room)).unwrap_or_default();
        let parts = [parts(stage, room), examples(stage, room), rules(stage, room), limits];
        let lead =
            format!("{} {}", paint(STRONG, format!("In {language}, edit")), paint(ADVICE, paths::link(file)));
        format!("{lead}\n\n{}", indent(&stack(parts, "\n\n"), 2))
    });
    let mut next = vec![(command(&["watch", &kata.id], options), "grade it each time you save")];
    if stages.iter().any(|(stage, _)| !stage.hints().is_empty()) {
        next.push((command(&["hint", &kata.id], options), "get a hint"));
    }
    if let Some(topic) = kata.topic.as_ref().filter(|topic| has_introduction(course, topic)) {
        next.push((command(&["show", topic], options), "read about the topic"));
    }
    let blocks = [title, document(&kata.task(), &languages, WIDTH)].into_iter().chain(tracks);
    stack(blocks.chain([commands(&next)]), "\n\n") + "\n"
}

/// What it takes to start on a kata, besides its rules.
pub fn briefly(stage: &Stage, width: usize) -> String {
    let task = document(&stage.kata.task(), &[stage.language], width);
    if task.is_empty() { examples(stage, width) } else { task }
}

/// Such as "Part 2 of 5: Count the leaves". Not yet safe to show.
pub(super) fn part_title(stage: &Stage) -> Option<String> {
    let (part, all) = (stage.part?, || stage.kata.sheet_parts(stage.language));
    let number = all().position(|(other, _)| other.name == part.name)? + 1;
    Some(format!("Part {number} of {}: {}", all().count(), part.title))
}

/// A line for each part of a sheet, and then the title of the one that the rest is about.
fn parts(stage: &Stage, width: usize) -> String {
    let lines = stage.kata.sheet_parts(stage.language).map(|(part, _)| {
        let (style, state) = if stage.passed.contains(&part.name) { (GOOD, "PASS") } else { (FAINT, "todo") };
        let worth =
            format!("({} point{})", words::points(part.points), if part.points == 1.0 { "" } else { "s" });
        labelled(style, state, 6, &prose(&format!("{} {worth}", part.title), width - 6))
    });
    let next = part_title(stage).map(|title| paint(STRONG, prose(&title, width)));
    stack([stack(lines, "\n")].into_iter().chain(next), "\n\n")
}

pub fn has_introduction(course: &Course, topic: &str) -> bool {
    course.root.join(KATAS_FOLDER).join(topic).join(TASK_FILE).is_file()
}

/// Nothing if the topic has no README.
pub fn introduction(course: &Course, topic: &str, languages: &[Language], width: usize) -> String {
    let text = document(&course.root.join(KATAS_FOLDER).join(topic).join(TASK_FILE), languages, width);
    if text.is_empty() {
        text
    } else {
        format!("{}\n\n{text}", paint(STRONG, format!("About {}", plain_line(topic))))
    }
}

fn document(file: &Path, languages: &[Language], width: usize) -> String {
    match read_optional(file) {
        Ok(text) => markdown::render(&text.unwrap_or_default(), languages, width),
        Err(problem) => warning(&problem).trim_end().to_owned(),
    }
}

/// The first visible case of the first few checks that differ in their call.
pub(super) fn examples(stage: &Stage, width: usize) -> String {
    let (kata, language) = (stage.kata, stage.language);
    let mut checks: Vec<_> =
        stage.checks().iter().filter_map(|check| Some((check, check.calls.get(&language)?))).collect();
    checks.dedup_by_key(|(_, call)| *call);
    let shown = checks.into_iter().filter_map(|(check, call)| {
        let shown = match check.selection().zip(kata.test_suite(language)) {
            Some((selection, suite)) => {
                let code = frontend(language).suites().example(suite, &kata.build, selection)?;
                indent(&broken(&plain_text(&code), width - 2), 2)
            }
            None => example(check, call, check.cases.iter().find(|case| !case.hidden)?, language, width),
        };
        Some(format!("{}\n{shown}", paint(STRONG, "example")))
    });
    stack(shown.take(MOST_EXAMPLES), "\n\n")
}

fn example(check: &Check, call: &str, case: &Case, language: Language, width: usize) -> String {
    let room = width - 2 - LABEL_WIDTH;
    let value = |value: &Value| shortened(value, language, 3 * room);
    let text = |text: &String| value(&Value::String(text.clone()));
    let bindings = check.params.iter().zip(&case.input);
    let rows = [
        ("call", plain_text(call.trim())),
        ("with", stack(bindings.map(|(param, input)| binding(&param.name, input, language, 3 * room)), "\n")),
        ("args", stack(case.args.iter().map(text), " ")),
        ("stdin", case.stdin.as_ref().map(text).unwrap_or_default()),
        (
            "gives",
            expected_panic(case, language).unwrap_or_else(|| stack(case.expected.iter().map(value), " or ")),
        ),
    ];
    let (given, gives) = rows.split_at(rows.len() - 1);
    let rows =
        [given, &file_rows(case, language, 3 * room), gives, &effect_rows(case, language, 3 * room)].concat();
    let rows = rows.into_iter().filter(|(_, code)| !code.is_empty());
    indent(
        &stack(rows.map(|(label, code)| labelled(FAINT, label, LABEL_WIDTH, &broken(&code, room))), "\n"),
        2,
    )
}

pub(super) fn rules(stage: &Stage, width: usize) -> String {
    stack(stage.rules().into_iter().map(|own| rule(own, stage.language, width)), "\n\n")
}

fn rule(rule: &Rule, language: Language, width: usize) -> String {
    let explanation = rule.explain(language);
    let sides = [(GOOD, "allowed", &explanation.allowed), (BAD, "refused", &explanation.refused)];
    let sides = sides.into_iter().filter(|(_, _, code)| !code.is_empty()).map(|(style, label, code)| {
        labelled(style, label, LABEL_WIDTH, &broken(&plain_text(code), width - 2 - LABEL_WIDTH))
    });
    let meaning = prose(&format!("{} {}", explanation.meaning, explanation.limits), width - 2);
    let name = labelled(STRONG, "rule:", 6, &prose(&rule.to_string(), width - 6));
    format!("{name}\n{}", indent(&stack([meaning].into_iter().chain(sides), "\n"), 2))
}

fn limits(track: &Track, width: usize) -> String {
    let limits = track.limits;
    let text = format!(
        "{} ms, {} MB of memory and {} kB of output for each case",
        limits.time_ms, limits.memory_mb, limits.output_kb
    );
    labelled(STRONG, "limits:", 8, &prose(&text, width - 8))
}

/// The hint with this index, from 0.
pub(super) fn hint(hints: &[&str], index: usize, width: usize) -> String {
    let label = paint(ADVICE, format!("Hint {} of {}", index + 1, hints.len()));
    format!("{label}\n{}", indent(&prose(hints[index], width - 2), 2))
}

/// The first `shown` hints, for `grader hint`.
pub fn hints(stage: &Stage, shown: usize, options: &Options) -> String {
    let (Stage { kata, language, .. }, all) = (stage, stage.hints());
    let name = paint(STRONG, format!("{} ({language})", plain_line(&kata.id)));
    let name = stack([name, prose(&part_title(stage).unwrap_or_default(), WIDTH)], "\n");
    let read = (command(&["show", &kata.id], options), "read the task again");
    let closing = match all.len().saturating_sub(shown) {
        _ if all.is_empty() => {
            format!(
                "This {} has no hints.\n{}",
                if stage.part.is_some() { "part" } else { "kata" },
                commands(&[read])
            )
        }
        0 => format!("There are no more hints.\n{}", commands(&[read])),
        left => format!("{} left. Run this again for the next.", count(left, "hint")),
    };
    let hints = (0..shown.min(all.len())).map(|index| hint(&all, index, WIDTH));
    stack([name].into_iter().chain(hints).chain([closing]), "\n\n") + "\n"
}
