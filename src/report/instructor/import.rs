//! What `import` tells an instructor.

use std::path::Path;

use indexmap::IndexSet;

use super::command;
use crate::course::FileDiagnostic;
use crate::import::Imported;
use crate::language::project::ImportNote;
use crate::report::failure::problem::advice;
use crate::report::text::style::{STRONG, paint};
use crate::report::text::{WIDTH, count, indent, paths, prose, stack};

const LICENCE_REMINDER: &str = "An exercise's licence goes with it: keep its notice in the course, and make sure that it lets you hand the exercise out.";

/// Of those that were imported; the others' problems are shown apart. Ends in a line end.
pub fn imported(all: &[Result<Imported, FileDiagnostic>], course_flag: Option<&Path>) -> String {
    let done: Vec<_> = all.iter().flatten().collect();
    if done.is_empty() {
        return "Nothing was imported.\n".to_owned();
    }
    let course = done.iter().filter_map(|one| one.kata.new_course.as_deref());
    let course = course.map(|file| format!("Started a course: {}", paths::shown(file)));
    let ids = if let [only] = done[..] { vec!["verify", &only.kata.id] } else { vec!["verify"] };
    let next = format!("Imported {} of {}. Next, run: {}", done.len(), all.len(), command(&ids, course_flag));
    stack([stack(course.chain(done.iter().copied().map(kata)), "\n"), licences(&done), next], "\n\n") + "\n"
}

fn kata(Imported { kata, tests, parts, notes, .. }: &Imported) -> String {
    let size = match (tests, parts) {
        (None, _) => String::new(),
        (Some(tests), 0) => format!(" ({})", count(*tests, "test")),
        (Some(tests), parts) => format!(" ({} in {})", count(*tests, "test"), count(*parts, "part")),
    };
    let notes = notes.iter().map(note).map(|(label, text)| advice(label, &text, WIDTH - 2));
    stack(
        [
            format!("Wrote {}{size}", paint(STRONG, paths::shown(&kata.folder))),
            indent(&stack(notes, "\n"), 2),
        ],
        "\n",
    )
}

fn licences(done: &[&Imported]) -> String {
    let files: IndexSet<_> = done.iter().filter_map(|one| one.licence.as_deref()).map(paths::shown).collect();
    let unlicensed = done.iter().filter(|one| one.licence.is_none()).count();
    let mut lines = vec![prose(LICENCE_REMINDER, WIDTH)];
    lines.extend(files.iter().map(|file| format!("  {file}")));
    lines.extend(
        (unlicensed > 0)
            .then(|| format!("  No licence file was found for {}.", count(unlicensed, "exercise"))),
    );
    stack(lines, "\n")
}

fn note(note: &ImportNote) -> (&'static str, String) {
    let (missing, left_out, warning) = ("missing:", "left out:", "warning:");
    match note {
        ImportNote::NoReference(file) => (missing, format!("there is no example solution; write {file}")),
        ImportNote::NoTask => (missing, "there is no README, so README.md only points to the starter".to_owned()),
        ImportNote::Untried(reason) => ("untried:", reason.clone()),
        ImportNote::TestsRefused(file, reason) => (left_out, format!("the tests of {}, since {reason}", file.display())),
        ImportNote::SwitchedOff(condition) => (left_out, format!("the tests under `cfg({condition})`, which is off by default")),
        ImportNote::ExampleChangesTests => (
            warning,
            "the example's changes to the tests were taken, since a learner cannot edit them; they may have been the task".to_owned(),
        ),
        ImportNote::Examples(number) => (left_out, format!("{} in comments that could not be made a case", count(*number, "example"))),
        ImportNote::OtherTarget(path) => (left_out, format!("{}, since a kata is one solution and its tests", path.display())),
        ImportNote::Setting(name) => (left_out, format!("{name}, since a kata has no such setting")),
        ImportNote::File(path) => (left_out, format!("{}, which the code names where a kata cannot have it", path.display())),
        ImportNote::EndlessTest { path, is_skipped: true } => {
            (warning, format!("the ignored test `{path}` does not end within the limits, so it is listed under `skip`"))
        }
        ImportNote::EndlessTest { path, is_skipped: false } => {
            (warning, format!("the ignored test `{path}` does not end within the limits; remove it, or no answer can pass"))
        }
        ImportNote::IgnoredTests(number) => (
            warning,
            format!("`#[ignore]` is disregarded, so {} must pass and end in time; `skip` leaves one out", count(*number, "ignored test")),
        ),
        ImportNote::LintsAreTheTask { rule } => {
            ("added:", format!("the rule `{rule}`, since nothing else tells the starter from the example"))
        }
        ImportNote::MoreTime { time_ms } => {
            ("added:", format!("a time limit of {time_ms} ms, since the example needs more than the usual one"))
        }
        ImportNote::OtherModule(name) => {
            (warning, format!("the suite also imports {name}, and gets a copy in tests/ in place of the learner's"))
        }
    }
}
