//! What `new`, `import` and `export` tell an instructor.

pub mod verification;

use std::path::Path;

use indexmap::IndexSet;

use super::failure::problem::advice;
use super::failure::words;
use super::text::style::{ADVICE, STRONG, paint};
use super::text::{WIDTH, count, indent, paths, plain_line, prose, stack};
use crate::course::{FileDiagnostic, Scaffold};
use crate::import::{Imported, Note};

/// Ends in a line end.
pub fn scaffolded(scaffold: &Scaffold, course_flag: Option<&Path>) -> String {
    let course =
        scaffold.new_course.as_deref().map(|file| format!("Started a course: {}\n", paths::shown(file)));
    format!(
        "{}Wrote a working kata: {}\nMake it your own, then run: {}\n",
        course.unwrap_or_default(),
        paths::shown(&scaffold.folder),
        command(&["verify", &scaffold.id], course_flag)
    )
}

/// Ends in a line end.
pub fn exported(katas: usize, folder: &Path) -> String {
    format!(
        "Exported {} to {}\nTo see it as a learner does: {}\n",
        count(katas, "kata"),
        paths::shown(folder),
        command(&["check"], Some(folder))
    )
}

/// Of those that were imported; the others' problems are shown apart. Ends in a line end.
pub fn imported(all: &[Result<Imported, FileDiagnostic>], course_flag: Option<&Path>) -> String {
    let done: Vec<_> = all.iter().flatten().collect();
    if done.is_empty() {
        return "Nothing was imported.\n".to_owned();
    }
    let course = done.iter().filter_map(|one| one.kata.new_course.as_deref());
    let course = course.map(|file| format!("Started a course: {}", paths::shown(file)));
    let katas = done.iter().map(|Imported { kata, tests, notes, .. }| {
        let notes = notes.iter().map(note).map(|(label, text)| advice(label, &text, WIDTH - 2));
        let heading =
            format!("Wrote {} ({})", paint(STRONG, paths::shown(&kata.folder)), count(*tests, "test"));
        stack([heading, indent(&stack(notes, "\n"), 2)], "\n")
    });
    let licences: IndexSet<_> =
        done.iter().filter_map(|one| one.licence.as_deref()).map(paths::shown).collect();
    let unlicensed = done.iter().filter(|one| one.licence.is_none()).count();
    let reminder = "An exercise's licence goes with it: keep its notice in the course, and make sure that it lets \
                    you hand the exercise out.";
    let licences = licences.iter().map(|file| format!("  {file}"));
    let missing = (unlicensed > 0)
        .then(|| format!("  No licence file was found for {}.", count(unlicensed, "exercise")));
    let ids = if let [only] = done[..] { vec!["verify", &only.kata.id] } else { vec!["verify"] };
    let next = format!("Imported {} of {}. Next, run: {}", done.len(), all.len(), command(&ids, course_flag));
    let licence = stack([prose(reminder, WIDTH)].into_iter().chain(licences).chain(missing), "\n");
    stack([stack(course.chain(katas), "\n"), licence, next], "\n\n") + "\n"
}

fn note(note: &Note) -> (&'static str, String) {
    let left_out = match note {
        Note::NoReference => {
            return ("missing:", "there is no example solution; write reference.rs".to_owned());
        }
        Note::NoTask => {
            return ("missing:", "there is no README, so README.md only points to the starter".to_owned());
        }
        Note::StarterNotBuilt => {
            return ("untried:", "the starter could not be built here; `grader verify` says why".to_owned());
        }
        Note::TestsRefused(file, why) => format!("the tests of {}, since {}", file.display(), why.message),
        Note::SwitchedOff(condition) => {
            format!("the tests under `cfg({condition})`, which is off by default")
        }
        Note::ReadsFile { test, file } => {
            format!("the test `{test}`, since it needs {file} and runs in an empty folder")
        }
        Note::InnerTests(module) => {
            format!("the tests inside the module `{module}`, which need its private items")
        }
        Note::ExampleChangesTests => {
            "the example's changes to the tests, since a learner cannot edit tests.rs".to_owned()
        }
        Note::DocTests => "the examples in doc comments, since only `#[test]` functions are run".to_owned(),
        Note::OtherTarget(path) => format!("{}, since a kata is one library and its tests", path.display()),
        Note::Setting(table) => format!("the [{table}] of Cargo.toml, since a kata has no such setting"),
    };
    ("left out:", left_out)
}

fn command(arguments: &[&str], course: Option<&Path>) -> String {
    let course = course.map(Path::to_string_lossy);
    let flag = course.iter().flat_map(|folder| ["--course", folder]);
    paint(ADVICE, plain_line(&words::command(["grader"].iter().chain(arguments).copied().chain(flag))))
}
