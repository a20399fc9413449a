//! A build of a solution whose calls give their work, in place of their results.

use std::time::Duration;

use crate::course::{BuildSettings, Case, Check, SizedInput};
use crate::grade::outcome::GradeError;
use crate::growth::{Measure, Reading};
use crate::language::growth::{Meter, measuring_type, sampling_type};
use crate::language::{BuildError, Fault, Job, Program, Session, Toolchain};
use crate::value::{Type, Value};

/// For one call, whatever the kata's limit is.
pub const TIME_LIMIT: Duration = Duration::from_millis(800);
/// Reading the input is no work of the solution's.
const TIME_TO_READ_A_PART: Duration = Duration::from_micros(20);
/// Naming the frames of a backtrace is slow.
const SAMPLING_TIME_MS: u64 = 2000;

pub enum Outcome {
    Measured(Reading),
    OutOfTime,
    /// A crash, or a full stack or memory, none of which says how the work grows.
    Failed,
}

/// A job's checks, and after them those that measure one of them.
pub struct MeteredChecks {
    checks: Vec<Check>,
    measuring: usize,
    sampling: Option<usize>,
    settings: BuildSettings,
}

pub struct Gauge<'a> {
    program: Program<'a>,
    metered: &'a MeteredChecks,
    meter: &'static dyn Meter,
}

impl MeteredChecks {
    pub fn new(job: Job, check: &Check, call: &str, is_sublinear: bool) -> MeteredChecks {
        let (meter, mut checks) = (job.frontend().meter(), job.checks.to_vec());
        let mut add = |call: String, returns: Type| {
            let calls = [(job.language, call)].into();
            checks.push(Check { calls, returns: Some(returns), ..check.clone() });
            checks.len() - 1
        };
        let measuring = add(meter.measuring(check, call, is_sublinear), measuring_type());
        let sampling = meter.sampling(call).map(|call| add(call, sampling_type()));
        // What an optimiser makes of the code differs from one compiler to the next.
        let settings = BuildSettings { optimise: false, ..job.settings.clone() };
        MeteredChecks { checks, measuring, sampling, settings }
    }
}

impl<'a> Gauge<'a> {
    /// The job's source is known to build.
    pub fn build(
        toolchain: &'a dyn Toolchain,
        job: Job<'a>,
        metered: &'a MeteredChecks,
        session: &'a Session,
    ) -> Result<Gauge<'a>, GradeError> {
        let (checks, settings) = (&metered.checks, &metered.settings);
        let job = Job { checks, settings, rules: &[], needs_reach: false, is_metered: true, ..job };
        let reason = match toolchain.build(job, session) {
            Ok(built) => return Ok(Gauge { program: built.program, metered, meter: job.frontend().meter() }),
            Err(BuildError::Tool(error)) => return Err(error.into()),
            Err(BuildError::BrokenKata(message)) => message,
            Err(BuildError::Failed(failure, messages)) => {
                let error = messages.into_iter().find(|message| message.is_error);
                error.map_or_else(|| format!("{failure:?}"), |error| error.summary)
            }
        };
        Err(GradeError::Internal(format!("the build that measures growth failed: {reason}")))
    }

    pub fn measure(&mut self, input: &SizedInput) -> Result<Outcome, GradeError> {
        let limit = TIME_LIMIT + TIME_TO_READ_A_PART * input.parts() as u32;
        let run = self.program.run(self.metered.measuring, &case(input), limit.as_millis() as u64)?;
        Ok(match (run.fault, run.value) {
            (None, Some(amounts)) => {
                let work = self.meter.measures().iter().copied().zip(numbers(&amounts)).collect();
                Outcome::Measured(Reading { n: input.n, work })
            }
            (Some(Fault::Time { waiting: false, .. }), _) => Outcome::OutOfTime,
            _ => Outcome::Failed,
        })
    }

    /// The root file's lines that were doing this kind of work, at a few moments of a call.
    pub fn sample_lines(&mut self, input: &SizedInput, measure: Measure) -> Result<Vec<usize>, GradeError> {
        let Some(sampling) = self.metered.sampling else { return Ok(Vec::new()) };
        let sampled = self.program.run(sampling, &case(input), SAMPLING_TIME_MS)?.value;
        let mut by_measure = self.meter.measures().iter().zip(sampled.iter().flat_map(Value::parts));
        let lines =
            by_measure.find(|(of, _)| **of == measure).into_iter().flat_map(|(_, lines)| numbers(lines));
        Ok(lines.map(|line| line as usize).collect())
    }
}

fn case(input: &SizedInput) -> Case {
    Case { input: input.values.clone(), generated: true, ..Case::default() }
}

fn numbers(list: &Value) -> impl Iterator<Item = u64> {
    list.parts().into_iter().map(|item| match item {
        Value::Int(number) => u64::try_from(*number).unwrap_or(0),
        _ => 0,
    })
}
