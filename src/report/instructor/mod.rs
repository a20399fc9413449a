//! What `new` and `export` tell an instructor.

pub mod authoring;
pub mod import;
pub mod verification;

use std::path::Path;

use super::failure::words;
use super::text::style::{ADVICE, paint};
use super::text::{count, paths, plain_line};
use crate::course::Scaffold;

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

fn command(arguments: &[&str], course: Option<&Path>) -> String {
    let course = course.map(Path::to_string_lossy);
    let flag = course.iter().flat_map(|folder| ["--course", folder]);
    paint(ADVICE, plain_line(&words::command(["grader"].iter().chain(arguments).copied().chain(flag))))
}
