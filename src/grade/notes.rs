//! Finds the note for a failed solution, by trying the repairs that its language proposes.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::examiner::{Examiner, Outcome};
use super::outcome::{Grading, Verdict};
use super::suite::Suite;
use crate::language::{BuildError, BuildFailure, Job, Note, Proof, Session, Symptoms, Toolchain, Trouble};
use crate::parallel::isolated;

/// Each costs a build.
const MOST_REPAIRS: usize = 6;

pub(super) struct Diagnosis<'a> {
    pub toolchain: &'a dyn Toolchain,
    pub job: Job<'a>,
    pub session: &'a Session,
    pub suite: &'a Suite,
}

impl Diagnosis<'_> {
    /// Fails only if it is cancelled: no other trouble with a note may cost the verdict.
    pub fn annotate(&self, grading: Grading) -> Result<Grading, Trouble> {
        let Some(symptoms) = symptoms(&grading) else { return Ok(grading) };
        match isolated(|| self.first_proved(&symptoms)) {
            Ok(Err(Trouble::Internal(_))) | Err(_) => Ok(grading),
            Ok(note) => Ok(Grading { notes: Vec::from_iter(note?), ..grading }),
        }
    }

    fn first_proved(&self, symptoms: &Symptoms) -> Result<Option<Note>, Trouble> {
        let source = self.job.source;
        let mut tried = HashMap::new();
        for suspicion in self.toolchain.suspicions(source, symptoms) {
            if suspicion.proof == Proof::Evident {
                return Ok(Some(suspicion.note));
            }
            let (must_run, may_try) = (suspicion.proof != Proof::Compiles, tried.len() < MOST_REPAIRS);
            let after = match tried.entry(suspicion.edited(source)) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) if may_try => {
                    let after = self.try_out(new.key(), must_run)?;
                    new.insert(after)
                }
                Entry::Vacant(_) => continue,
            };
            if suspicion.is_proved(source, symptoms, after) {
                return Ok(Some(suspicion.note));
            }
        }
        Ok(None)
    }

    /// Hidden cases are left out, so that a note tells nothing about them.
    fn try_out(&self, source: &str, must_run: bool) -> Result<Symptoms, Trouble> {
        let mut program = match self.toolchain.build(Job { source, rules: &[], ..self.job }, self.session) {
            Ok(built) if must_run => built.program,
            Ok(_) => return Ok(Symptoms::Built(Vec::new())),
            Err(BuildError::Failed(BuildFailure::Rejected, mut messages)) => {
                messages.retain(|message| message.is_error);
                return Ok(Symptoms::Rejected(messages));
            }
            Err(BuildError::Trouble(trouble)) => return Err(trouble),
            Err(_) => return Ok(Symptoms::Misfit),
        };
        let trials = &self.suite.trials;
        let mut outcomes: Vec<_> = trials.iter().map(|_| Outcome::default()).collect();
        Examiner::hurried(1).examine(&mut program, self.suite, false, &mut outcomes)?;
        let passed = outcomes.iter().filter(|outcome| outcome.verdict == Some(Verdict::Pass)).count();
        if passed > 0 && passed == trials.iter().filter(|trial| !trial.case.hidden).count() {
            return Ok(Symptoms::Passes);
        }
        Ok(Symptoms::Built(outcomes.into_iter().filter_map(|outcome| outcome.run?.fault).collect()))
    }
}

/// `None` if there is nothing that a note could explain.
fn symptoms(grading: &Grading) -> Option<Symptoms> {
    match grading.build_failure {
        Some(BuildFailure::Rejected) => Some(Symptoms::Rejected(
            grading.compiler.iter().filter(|found| found.is_error).cloned().collect(),
        )),
        Some(BuildFailure::Mismatch(_)) => Some(Symptoms::Misfit),
        Some(_) => None,
        None => {
            let failures: Vec<_> =
                grading.cases.iter().filter(|case| case.failed() && !case.hidden).collect();
            let faults = failures.iter().filter_map(|case| case.detail.as_ref()?.fault.clone());
            (!failures.is_empty()).then(|| Symptoms::Built(faults.collect()))
        }
    }
}
