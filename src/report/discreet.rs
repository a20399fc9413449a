//! A report for a learner who does not have the course.

use std::path::PathBuf;

use super::paths;
use crate::course::Problem;
use crate::grade::outcome::{Obstacle, Report};

/// A fault in the course may quote a hidden case or the reference, so only its place is kept.
pub fn discreet(report: &Report) -> Report {
    let mut discreet = report.clone();
    let place_only = |problem: &Problem| {
        let file = PathBuf::from(paths::within(&report.course_root, &problem.file));
        let message = "the course has a fault here; this says nothing about your solution";
        Problem::new(file, message, "tell your instructor, who can see the details with `grader verify`")
    };
    for result in &mut discreet.results {
        result.reference = None;
        if let Some(Obstacle::Course(problem)) = &mut result.grading.obstacle {
            *problem = place_only(problem);
        }
    }
    discreet.problems = report.problems.iter().map(place_only).collect();
    discreet
}
