//! Bare `grader`: goes on with the course, or says how to start one.

use std::path::Path;

use super::exit::Exit;
use super::place::{LearnerState, options};
use super::{output, watch};
use crate::course::Course;
use crate::report::screen::welcome;

pub fn run(course_flag: Option<&Path>) -> anyhow::Result<Exit> {
    if course_flag.is_none() && !Course::is_near() {
        output::print(&welcome())?;
    } else if watch::has_terminal() {
        return watch::run(course_flag, &watch::Args::default());
    } else {
        let course = Course::open(course_flag)?;
        output::warn_if_unconfined(&course);
        output::print(
            &LearnerState::new(&course, None)?.progress(|progress| progress.overview(&options(course_flag))),
        )?;
    }
    Ok(Exit::Success)
}
