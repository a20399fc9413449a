//! Finds the note for a failed solution: from a repair that works, or else from what the cases show.

mod behaviour;
pub mod copies;
mod recall;
mod search;
mod slice;
mod tester;

use self::behaviour::Findings;
use self::recall::Memory;
use self::tester::Tester;
use crate::grade::outcome::{Grading, Verdict};
use crate::grade::{FailedPart, Notes, input_size};
use crate::language::{
    BuildError, BuildFailure, CompilerMessage, Job, Note, Program, Runs, Symptoms, ToolError,
};
use crate::parallel::caught;
use crate::source::{LineIndex, Source};

/// For a learner, who works on one part at a time.
pub const FIRST_FAILURE: Notes = Notes { diagnose, for_every_part: false };
/// For a hand-back.
pub const EVERY_FAILURE: Notes = Notes { diagnose, for_every_part: true };

/// No beginner's slip is worth the copies of more code than this, in bytes.
const LARGEST_SOURCE: usize = 48 << 10;

/// The work on one failed part.
struct Diagnosis<'a> {
    part: FailedPart<'a>,
    symptoms: Symptoms,
    /// The source without the code that the failure does not involve.
    slice: Source,
    memory: Option<Memory<'a>>,
    findings: Option<Findings>,
}

fn diagnose(
    failures: Vec<(FailedPart, &mut Grading)>,
    mut program: Option<Program>,
) -> Result<(), ToolError> {
    let mut begun = Vec::new();
    for (part, grading) in failures {
        let diagnosis = guarded(grading, |grading| Diagnosis::begin(part, grading, program.as_mut()))?;
        begun.extend(diagnosis.flatten().map(|diagnosis| (diagnosis, grading)));
    }
    // It may hold the compiler, which the repairs need.
    drop(program);
    for (diagnosis, grading) in begun {
        guarded(grading, |grading| diagnosis.finish(grading))?;
    }
    Ok(())
}

/// Fails only if it is cancelled: no other trouble with a note may cost the verdict.
fn guarded<T>(
    grading: &mut Grading,
    work: impl FnOnce(&mut Grading) -> Result<T, ToolError>,
) -> Result<Option<T>, ToolError> {
    match caught(|| work(grading)) {
        Ok(Ok(done)) => return Ok(Some(done)),
        Ok(Err(ToolError::Cancelled)) => return Err(ToolError::Cancelled),
        // So that it fails a test.
        Err(panic) if cfg!(debug_assertions) => return Err(ToolError::Internal(panic)),
        Ok(Err(ToolError::Internal(_))) | Err(_) => grading.is_note_unsettled = true,
    }
    Ok(None)
}

impl<'a> Diagnosis<'a> {
    /// Does what needs no further build. `None` if there is nothing to explain, or the notes were known.
    fn begin(
        part: FailedPart<'a>,
        grading: &mut Grading,
        program: Option<&mut Program>,
    ) -> Result<Option<Diagnosis<'a>>, ToolError> {
        let Some(symptoms) = symptoms(grading) else { return Ok(None) };
        let slice = slice::involved(&part.job, &symptoms);
        let memory = Memory::of(part, &slice, &symptoms);
        if let Some(notes) = memory.as_ref().and_then(Memory::recall) {
            grading.notes = notes;
            return Ok(None);
        }
        let findings = program.map(|program| behaviour::of_program(part, grading, program)).transpose()?;
        Ok(Some(Diagnosis { part, symptoms, slice, memory, findings: findings.flatten() }))
    }

    fn finish(mut self, grading: &mut Grading) -> Result<(), ToolError> {
        let found = self.explain(grading)?;
        let sliced = FailedPart { job: Job { source: &self.slice, ..self.part.job }, ..self.part };
        grading.notes = behaviour::notes(sliced, grading, found, self.findings)?;
        if let Some(memory) = self.memory.filter(|_| !grading.is_note_unsettled) {
            memory.keep(&grading.notes);
        }
        Ok(())
    }

    /// The note from a repair, or else from a translation.
    fn explain(&mut self, grading: &mut Grading) -> Result<Option<Note>, ToolError> {
        let FailedPart { toolchain, job, session, .. } = self.part;
        if job.has_stand_ins && !self.symptoms.errors().iter().all(|it| is_in_place(it, job.source)) {
            match toolchain.build(job, session) {
                Err(BuildError::Failed(BuildFailure::Rejected, messages)) => {
                    self.symptoms = Symptoms::rejected(messages)
                }
                Err(BuildError::Tool(error)) => return Err(error),
                _ => return Ok(None),
            }
            self.slice = slice::involved(&job, &self.symptoms);
        }
        if slice::size(&self.slice) > LARGEST_SOURCE {
            return Ok(None);
        }
        let errors = self.symptoms.errors().len();
        if let Symptoms::Rejected(errors) = &mut self.symptoms {
            errors.retain(|error| !slice::is_left_out(error, job.source, &self.slice));
        }
        let mut tester = Tester::new(self.part, &self.slice, grading);
        let found = search::explain(&mut tester, &self.symptoms)?;
        grading.is_note_unsettled = tester.was_cut_short;
        let has_all_errors = self.symptoms.errors().len() == errors;
        Ok(found.map(|note| Note { repair_passes: note.repair_passes && has_all_errors, ..note }))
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
