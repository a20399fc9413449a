//! Finds the note for a failed solution: from a repair that works, or else from what the cases show.

mod copies;
mod search;

use crate::grade::outcome::{Grading, Verdict};
use crate::grade::{Suite, input_size, of_failures};
use crate::language::{BuildFailure, Job, Note, Runs, Session, Symptoms, ToolError, Toolchain};
use crate::parallel::isolated;
use copies::Copies;

/// No beginner's slip is worth the copies of a larger file.
const LARGEST_SOURCE: usize = 64 << 10;

pub struct Diagnosis<'a> {
    pub toolchain: &'a dyn Toolchain,
    pub job: Job<'a>,
    pub session: &'a Session,
    pub suite: &'a Suite,
}

impl Diagnosis<'_> {
    /// Fails only if it is cancelled: no other trouble with a note may cost the verdict.
    pub fn annotate(&self, grading: Grading) -> Result<Grading, ToolError> {
        match isolated(|| self.note(&grading)) {
            Ok(Err(ToolError::Internal(_))) | Err(_) => Ok(grading),
            Ok(note) => Ok(Grading { notes: Vec::from_iter(note?), ..grading }),
        }
    }

    fn note(&self, grading: &Grading) -> Result<Option<Note>, ToolError> {
        let Diagnosis { toolchain, job, session, suite } = *self;
        let Some(symptoms) = symptoms(grading).filter(|_| job.source.root().len() <= LARGEST_SOURCE) else {
            return Ok(None);
        };
        let found = search::explain(&mut Copies::new(toolchain, job, session, suite, grading), &symptoms)?;
        Ok(found.or_else(|| of_failures(&job, suite, grading)))
    }
}

/// `None` if there is nothing that a note could explain. Hidden cases are left out, so that a note
/// tells nothing about them.
fn symptoms(grading: &Grading) -> Option<Symptoms> {
    match &grading.build_failure {
        Some(BuildFailure::Rejected) => Some(Symptoms::Rejected(
            grading.compiler.iter().filter(|found| found.is_error).cloned().collect(),
        )),
        Some(BuildFailure::Mismatch(mismatch)) => Some(Symptoms::Misfit(mismatch.clone())),
        Some(_) => None,
        None => {
            let visible = || grading.cases.iter().filter(|case| !case.hidden);
            let listed = || visible().filter(|case| case.origin.is_listed());
            let generated = grading.generated.iter();
            let mut failures: Vec<_> =
                visible().filter(|case| case.failed()).flat_map(|case| &case.detail).collect();
            // The note should be about the case that is shown.
            failures.sort_by_cached_key(|detail| input_size(detail));
            (!failures.is_empty()).then(|| {
                Symptoms::Built(Runs {
                    faults: failures.iter().filter_map(|detail| detail.fault.clone()).collect(),
                    warnings: grading.compiler.clone(),
                    passed: listed().filter(|case| case.verdict == Some(Verdict::Pass)).count()
                        + generated.clone().map(|tally| tally.passed).sum::<usize>(),
                    total: listed().count() + generated.map(|tally| tally.total).sum::<usize>(),
                })
            })
        }
    }
}
