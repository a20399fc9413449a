//! `grader list`: shows every kata, and how far the learner is.

use std::path::Path;

use super::exit::Exit;
use super::output;
use super::place::{LearnerState, options};
use crate::course::Course;
use crate::language_id::Language;
use crate::report;

#[derive(clap::Args)]
pub struct Args {
    /// List only this language
    #[arg(long, value_name = "L", ignore_case = true)]
    lang: Option<Language>,
}

pub fn run(course_flag: Option<&Path>, args: &Args) -> anyhow::Result<Exit> {
    let course = Course::open(course_flag)?;
    let place = LearnerState::new(&course, args.lang)?;
    output::warn_if_unconfined(&course);
    output::print(&place.progress(|progress| progress.table(&options(course_flag))))?;
    let broken: Vec<_> =
        course.entries.iter().filter_map(|entry| entry.kata.as_ref().err()).flatten().collect();
    broken.iter().for_each(|problem| output::remark(&report::problem(problem)));
    place.solutions.warnings.iter().for_each(|warning| output::remark(&report::warning(warning)));
    Ok(if broken.is_empty() { Exit::Success } else { Exit::NotTheLearnersFault })
}
