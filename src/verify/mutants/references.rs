//! Asks a kata's references about further inputs.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::time::Instant;

use crate::course::Case;
use crate::grade::outcome::{GradeError, Verdict};
use crate::grade::{answered, verdict_of};
use crate::language::{Fault, Program, Run};
use crate::language_id::Language;
use crate::verify::subject::Subject;

/// An input that takes longer would make a poor case, or is outside the task.
const LONGEST_ANSWER_MS: u64 = 200;
/// Many mutants never end, so each gets only this multiple of the reference's time, and a little more.
const TIME_FACTOR: u64 = 10;
const SPARE_TIME_MS: u64 = 50;

/// A case, and the time that a mutant gets for it.
#[derive(Clone)]
pub struct Timed {
    pub check: usize,
    pub case: Case,
    pub time_ms: u64,
}

/// Builds a reference only when it is first asked something.
pub struct References<'a> {
    subject: Subject<'a>,
    programs: BTreeMap<Language, Option<Program<'a>>>,
}

impl<'a> References<'a> {
    pub fn new(subject: Subject<'a>) -> References<'a> {
        References { subject, programs: BTreeMap::new() }
    }

    /// For a case that has its answer.
    pub fn timed(&mut self, check: usize, case: &Case) -> Result<Timed, GradeError> {
        let (_, time_ms) = self.run_own(check, case, u64::MAX)?;
        Ok(Timed { check, case: case.clone(), time_ms })
    }

    /// The case with the reference's answer, or why it has none.
    pub fn answer(&mut self, index: usize, case: Case) -> Result<Result<Timed, Fault>, GradeError> {
        let check = &self.subject.kata_sources.kata.checks[index];
        let (run, time_ms) = self.run_own(index, &case, LONGEST_ANSWER_MS)?;
        Ok(match run.fault {
            Some(fault) => Err(fault),
            None => Ok(Timed { check: index, case: answered(check, case, run), time_ms }),
        })
    }

    /// Whether the other languages' references pass the case too. If not, the task leaves it open.
    pub fn all_pass(&mut self, Timed { check: index, case, .. }: &Timed) -> Result<bool, GradeError> {
        let (subject, check) = (self.subject, &self.subject.kata_sources.kata.checks[*index]);
        for &language in check.calls.keys().filter(|language| **language != subject.language) {
            let time_ms = Subject { language, ..subject }.limits(*index).time_ms;
            if let Some(program) = self.program(language)?
                && verdict_of(check, case, &program.run(*index, case, time_ms)?) != Verdict::Pass
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn run_own(&mut self, check: usize, case: &Case, most_ms: u64) -> Result<(Run, u64), GradeError> {
        let limit = self.subject.limits(check).time_ms;
        let unbuilt = || GradeError::Internal("the reference could not be built again".to_owned());
        let program = self.program(self.subject.language)?.ok_or_else(unbuilt)?;
        let start = Instant::now();
        let run = program.run(check, case, limit.min(most_ms))?;
        let taken = u64::try_from(start.elapsed().as_millis()).unwrap_or(u64::MAX);
        Ok((run, taken.saturating_mul(TIME_FACTOR).saturating_add(SPARE_TIME_MS).min(limit)))
    }

    fn program(&mut self, language: Language) -> Result<Option<&mut Program<'a>>, GradeError> {
        let subject = Subject { language, ..self.subject };
        let program = match self.programs.entry(language) {
            Entry::Occupied(built) => built.into_mut(),
            Entry::Vacant(slot) => slot.insert(match subject.reference().map(|source| subject.job(source)) {
                Some(job) => subject.build(job)?.ok(),
                _ => None,
            }),
        };
        Ok(program.as_mut())
    }
}
