//! What a learner reads besides a verdict: tasks, hints, progress and the screens of `watch`.

pub mod checkup;
mod covers;
pub mod editor;
pub mod explore;
pub mod folder;
pub mod frame;
pub mod listing;
mod markdown;
pub mod stream;
pub mod task;
pub mod watch;

use super::Options;
use super::failure::words;
use super::text::style::{ADVICE, STRONG, paint};
use super::text::{WIDTH, indent, plain_line, stack};
use crate::grade::outcome::GradeError;

const MEASURING: &str = "Every case passes. Measuring how the work grows…";
const ALL_DONE: &str = "Every kata passes. Well done!";

/// For bare `grader`, outside a course.
pub fn welcome() -> String {
    let start = ["grader init my-katas", "cd my-katas", "grader watch"].map(|line| paint(ADVICE, line));
    let blocks = [
        format!(
            "{} sets small exercises in Rust and Haskell, and grades your answers.",
            paint(STRONG, "grader")
        ),
        "There is no course in this folder. To start one:".to_owned(),
        indent(&start.join("\n"), 2),
        "Or:".to_owned(),
        commands(&[
            ("grader doctor".to_owned(), "check that this machine is ready"),
            ("grader new ID".to_owned(), "write a kata of your own"),
            ("grader --help".to_owned(), "list every command"),
        ]),
    ];
    stack(blocks, "\n\n") + "\n"
}

/// `None` for an obstacle of another kind.
fn how_to_install(obstacle: &GradeError) -> Option<String> {
    let GradeError::NoToolchain { program, install } = obstacle else { return None };
    Some(format!("`{program}` was not found. To install it:\n  {install}"))
}

/// A command line that works from where the user is.
pub(super) fn command(arguments: &[&str], options: &Options) -> String {
    let flags = options.repeat_args.iter().map(String::as_str);
    plain_line(&words::command(["grader"].into_iter().chain(arguments.iter().copied()).chain(flags)))
}

/// Commands, each with what it is for.
fn commands(rows: &[(String, &str)]) -> String {
    let column = rows.iter().map(|(command, _)| command.chars().count()).max().unwrap_or(0);
    let is_narrow = rows.iter().all(|(_, purpose)| column + 4 + purpose.len() <= WIDTH);
    let row = |(command, purpose): &(String, &str)| match is_narrow {
        true => format!("  {}  {purpose}", paint(ADVICE, format!("{command:column$}"))),
        false => format!("  {}\n    {purpose}", paint(ADVICE, command)),
    };
    stack(rows.iter().map(row), "\n")
}
