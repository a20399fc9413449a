//! A report for a learner who does not have the course.

use std::path::Path;

use super::text::paths;
use crate::course::FileDiagnostic;
use crate::grade::outcome::{GradeError, KataResult, Report};

pub fn redacted(report: &Report) -> Report {
    let (mut redacted, root) = (report.clone(), &report.course_root);
    redacted.results.iter_mut().for_each(|result| redact(result, root));
    redacted.problems = report.problems.iter().map(|problem| place_only(problem, root)).collect();
    redacted
}

pub(super) fn redact(result: &mut KataResult, course_root: &Path) {
    result.reference = None;
    let of_parts = result.grading.parts.iter_mut().map(|part| &mut part.grading.obstacle);
    for obstacle in of_parts.chain([&mut result.grading.obstacle]) {
        if let Some(GradeError::Course(problem)) = obstacle {
            *problem = place_only(problem, course_root);
        }
    }
}

/// A fault in the course may quote a hidden case or the reference, so only its place is kept.
fn place_only(problem: &FileDiagnostic, course_root: &Path) -> FileDiagnostic {
    FileDiagnostic::new(
        paths::within(course_root, &problem.file),
        "the course has a fault here; this says nothing about your solution",
        "tell your instructor, who can see the details with `grader verify`",
    )
}
