//! Builds a rewritten copy of the solution as any other, with a made-up check, and runs it once.

use super::Explorer;
use super::log::Log;
use super::outcome::{Evaluation, ExploreError};
use crate::course::{BuildSettings, Case, Check, Limits};
use crate::language::trace::{Probe, Recording, Rewritten, Site};
use crate::language::{BuildError, Job, Run, ToolError};

/// Room for the log, on top of what the solution may print.
const LOG_KB: u64 = 8 << 10;
/// Recording slows a run, and reading the values takes a while.
const TIME_FACTOR: u64 = 4;
const SPARE_TIME_MS: u64 = 1000;
const CLOSING_TIME_MS: u64 = 10_000;

pub struct Ran {
    pub run: Run,
    pub log: Log,
    pub sites: Vec<Site>,
}

impl Ran {
    pub fn evaluation(&self) -> Evaluation {
        Evaluation {
            value: self.log.value.clone(),
            is_cut: self.log.is_cut,
            fault: self.run.fault.clone(),
            stdout: self.run.printed.stdout.clone(),
            stderr: self.log.stderr.clone(),
        }
    }
}

impl Explorer<'_> {
    /// Runs the first copy that compiles. If none does, gives the errors of the last.
    pub(super) fn run_copy(
        &self,
        probe: Probe,
        check: Option<&Check>,
        case: &Case,
    ) -> Result<Result<Ran, Vec<String>>, ExploreError> {
        let (copies, mut errors) =
            (self.tracer().rewrite(&Job { source: self.runnable, ..self.job() }, probe), Vec::new());
        for (index, copy) in copies.iter().enumerate() {
            if copies[..index].contains(copy) {
                continue;
            }
            errors = match self.run(copy, probe.recording, check, case) {
                Ok(ran) => return Ok(Ok(ran)),
                Err(error) => summaries(error)?,
            };
        }
        Ok(Err(errors))
    }

    fn run(
        &self,
        copy: &Rewritten,
        recording: Recording,
        check: Option<&Check>,
        case: &Case,
    ) -> Result<Ran, BuildError> {
        let made_up = |call: &str, like: Option<&Check>| Check {
            name: "expression".to_owned(),
            params: like.map(|check| check.params.clone()).unwrap_or_default(),
            returns: like.and_then(|check| check.returns.clone()),
            calls: [(self.language, call.to_owned())].into(),
            kind: like.map(|check| check.kind.clone()).unwrap_or_default(),
            ..Check::default()
        };
        let closing = copy.closing.map(|call| made_up(call, None));
        let checks: Vec<_> = [made_up(&copy.call, check)].into_iter().chain(closing).collect();
        let job = self.job();
        let (time_ms, output_kb) = (job.limits.time_ms, job.limits.output_kb);
        let (time_ms, output_kb) = match recording {
            Recording::Off | Recording::Branches => (time_ms, output_kb.saturating_add(LOG_KB / 32)),
            Recording::Whole => (
                time_ms.saturating_mul(TIME_FACTOR).saturating_add(SPARE_TIME_MS),
                output_kb.saturating_add(LOG_KB),
            ),
            Recording::Start => (SPARE_TIME_MS, output_kb.saturating_add(LOG_KB)),
        };
        // An optimiser would move and merge the calls that record.
        let settings = BuildSettings {
            optimise: job.settings.optimise && recording == Recording::Off,
            ..job.settings.clone()
        };
        let job = Job {
            settings: &settings,
            // In a learner's expression, every name of theirs is theirs.
            model: if check.is_some() { job.model } else { Some(self.runnable.root()) },
            limits: Limits { output_kb, ..job.limits },
            ..copy.job(job, &checks)
        };
        let mut program = self.toolchain.build(job, self.session)?.program;
        let run = program.run(0, case, time_ms)?;
        let mut stderr = run.printed.stderr.clone();
        if copy.closing.is_some() {
            stderr += &program.run(1, &Case::default(), CLOSING_TIME_MS)?.printed.stderr;
        }
        Ok(Ran { run, log: Log::read(&stderr, self.tracer()), sites: copy.sites.clone() })
    }
}

/// What the compiler has against a copy.
pub fn summaries(error: BuildError) -> Result<Vec<String>, ToolError> {
    match error {
        BuildError::Tool(trouble) => Err(trouble),
        BuildError::BrokenKata(message) => Ok(vec![without_place(&message)]),
        BuildError::Failed(_, messages) => {
            Ok(messages.into_iter().filter(|message| message.is_error).map(|error| error.summary).collect())
        }
    }
}

/// A syntax error comes with the made-up check or its call in front.
fn without_place(message: &str) -> String {
    message.split_once("`: ").map_or(message, |(_, rest)| rest).to_owned()
}
