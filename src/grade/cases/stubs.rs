//! Finds the panics of the starter's stubs, which must not pass for those that cases ask for.

use crate::course::Check;
use crate::grade::oracle::Oracle;
use crate::grade::outcome::GradeError;
use crate::grade::suite::Trial;
use crate::grade::{Grader, KataSources};
use crate::language::{BuildError, Fault, Job, Program, Run};
use crate::language_id::Language;

/// So many cases that must not panic are enough to meet a stub.
const MOST_WITNESSES: usize = 5;

impl Grader {
    /// Each stub's message, with the index of its trial. A starter that does not build has none.
    pub(in crate::grade) fn stubs(
        &self,
        kata_sources: &KataSources,
        language: Language,
        trials: &[Trial],
        oracle: &mut Oracle,
    ) -> Result<Vec<(usize, String)>, GradeError> {
        let Some(starter) = &kata_sources.sources(language).starter else { return Ok(Vec::new()) };
        let kata = kata_sources.kata;
        let call = |trial: &Trial| kata.checks[trial.check].calls.get(&language);
        let panicking = || trials.iter().enumerate().filter(|(_, trial)| trial.case.panics.is_some());
        // The starter may lack what the other calls need.
        let mut checks: Vec<Check> = kata.checks.clone();
        for check in &mut checks {
            check.calls.retain(|_, own| panicking().any(|(_, trial)| call(trial) == Some(own)));
        }
        let job = Job { checks: &checks, ..kata_sources.job(language, starter) };
        let mut program = match self.toolchain(language)?.build(job, &self.course_session) {
            Ok(built) => built.program,
            Err(BuildError::Tool(trouble)) => return Err(trouble.into()),
            Err(_) => return Ok(Vec::new()),
        };
        let mut stubs = Vec::new();
        for (index, trial) in panicking() {
            let own = run(&mut program, trial)?;
            let Some(message) = &own.thrown else { continue };
            let part = kata.parts.iter().find(|part| part.checks.contains(&trial.check));
            let others = || trials.iter().filter(|other| other.case.panics.is_none());
            // A starter that passed its part by panics alone would leave nothing to do.
            let mut is_stub =
                !others().any(|other| part.is_some_and(|part| part.checks.contains(&other.check)));
            for witness in others().filter(|other| call(other) == call(trial)).take(MOST_WITNESSES) {
                is_stub = is_stub || is_same_panic(&own, &run(&mut program, witness)?);
            }
            if is_stub && !oracle.panics_with(trial.check, &trial.case, message)? {
                stubs.push((index, message.clone()));
            }
        }
        Ok(stubs)
    }
}

fn run(program: &mut Program, trial: &Trial) -> Result<Run, GradeError> {
    Ok(program.run_alone(trial.check, &trial.case, program.limits().time_ms)?)
}

/// A stub's message may hold the input.
fn is_same_panic(one: &Run, other: &Run) -> bool {
    let place = |run: &Run| match run.fault {
        Some(Fault::Panic { file, line: Some(line), .. }) => Some((file, line)),
        _ => None,
    };
    one.thrown == other.thrown || (place(one).is_some() && place(one) == place(other))
}
