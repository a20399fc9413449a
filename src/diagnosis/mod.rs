//! Finds the note for a failed solution: from a repair that works, or else from what the cases show.

mod behaviour;
pub mod copies;
mod search;
mod slice;
mod tester;

use self::search::Explanation;
use self::tester::Tester;
use crate::grade::outcome::{Grading, Verdict};
use crate::grade::{Grader, KataSources, Suite, input_size};
use crate::language::{
    BuildError, BuildFailure, CompilerMessage, Job, Runs, Session, Symptoms, ToolError, Toolchain,
};
use crate::parallel::isolated;
use crate::source::{LineIndex, Source};

/// No beginner's slip is worth the copies of more code than this, in bytes.
const LARGEST_SOURCE: usize = 48 << 10;

pub struct Diagnosis<'a> {
    pub grader: &'a Grader,
    pub kata_sources: &'a KataSources<'a>,
    pub toolchain: &'a dyn Toolchain,
    pub job: Job<'a>,
    pub session: &'a Session,
    pub suite: &'a Suite,
}

impl Diagnosis<'_> {
    /// Fails only if it is cancelled: no other trouble with a note may cost the verdict.
    pub fn annotate(&self, mut grading: Grading) -> Result<Grading, ToolError> {
        match isolated(|| self.add_notes(&mut grading)) {
            Ok(Ok(())) => {}
            Ok(Err(ToolError::Cancelled)) => return Err(ToolError::Cancelled),
            // So that it fails a test.
            Err(panic) if cfg!(debug_assertions) => return Err(ToolError::Internal(panic)),
            Ok(Err(ToolError::Internal(_))) | Err(_) => grading.is_note_unsettled = true,
        }
        Ok(grading)
    }

    fn add_notes(&self, grading: &mut Grading) -> Result<(), ToolError> {
        let found = self.explain(grading)?.map(|explanation| explanation.note);
        grading.notes = behaviour::notes(self, grading, found)?;
        Ok(())
    }

    /// The note from a repair, or else from a translation.
    fn explain(&self, grading: &mut Grading) -> Result<Option<Explanation>, ToolError> {
        let Some(mut symptoms) = symptoms(grading) else { return Ok(None) };
        if self.job.has_stand_ins && !symptoms.errors().iter().all(|it| is_in_place(it, self.job.source)) {
            match self.toolchain.build(self.job, self.session) {
                Err(BuildError::Failed(BuildFailure::Rejected, messages)) => {
                    symptoms = Symptoms::rejected(messages)
                }
                Err(BuildError::Tool(error)) => return Err(error),
                _ => return Ok(None),
            }
        }
        let source = slice::involved(&self.job, &symptoms);
        if slice::size(&source) > LARGEST_SOURCE {
            return Ok(None);
        }
        let errors = symptoms.errors().len();
        if let Symptoms::Rejected(errors) = &mut symptoms {
            errors.retain(|error| !slice::is_left_out(error, self.job.source, &source));
        }
        let mut tester = Tester::new(self, &source, grading);
        let mut found = search::explain(&mut tester, &symptoms)?;
        grading.is_note_unsettled = tester.was_cut_short;
        if let Some(found) = &mut found {
            found.note.repair_passes &= symptoms.errors().len() == errors;
        }
        Ok(found)
    }
}

/// A stand-in keeps the lines and columns of the code after it, but may move its bytes.
fn is_in_place(error: &CompilerMessage, source: &Source) -> bool {
    let offset = |(line, column)| LineIndex::new(source.text(error.file)).offset(line, column);
    error.line.zip(error.column).and_then(offset) == Some(error.complaint.bytes.start)
}

/// `None` if there is nothing that a note could explain. Hidden cases are left out, so that a note
/// tells nothing about them.
fn symptoms(grading: &Grading) -> Option<Symptoms> {
    match &grading.build_failure {
        Some(BuildFailure::Rejected) => Some(Symptoms::rejected(grading.compiler.clone())),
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
