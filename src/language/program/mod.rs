//! Runs cases on a built solution, in any language.

mod batch;
mod protocol;

use std::cell::OnceCell;
use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, Instant};

use super::{BuildError, BuildFailure, Fault, Job, Session, ToolError};
use crate::course::{Case, Check, Limits};
use crate::sandbox::{Budget, MEGABYTE, MOST_TASKS, Printed, Process, Stop, says_out_of_memory};
use crate::source::FileId;
use crate::value::{Type, Value, wire};
use protocol::{read_ending, split_reply, write_request};

/// Enough of an unfinished result to see its pattern.
const WORDS_OF_PARTIAL_RESULT: usize = 200;

const SHORTEST_REPLY_LIMIT: usize = 1 << 20;

/// Tracing a panic reads the debug information of every library on the stack.
const TRACING_MS: u64 = 2000;

/// The process that holds a built solution.
pub(super) trait Host {
    /// A process that can take the case, started afresh if need be.
    fn ready_for(&mut self, case: &Case) -> Result<Ready<'_>, ToolError>;

    /// Ends the process, whose state can no longer be trusted.
    fn discard(&mut self);

    /// Whether one case could leave anything behind that changes what the next one does.
    fn may_keep_state(&self) -> bool;

    /// Recognises the runtime's last words, and takes them out of what the solution printed.
    fn cause_of_death(&self, stderr: &mut String) -> Option<Fault>;

    /// Puts a panic in the learner's terms.
    fn locate(&self, message: String, file: FileId, line: Option<usize>) -> Fault;
}

pub(super) struct Ready<'a> {
    pub process: &'a mut Process,
    /// Whether it has run nothing before.
    pub is_fresh: bool,
    /// What the runtime itself may use, on top of the kata's limits.
    pub spare_memory: u64,
    pub spare_time: Duration,
}

#[derive(Debug, Default)]
pub struct Run {
    /// Beside a fault, the part that was produced.
    pub value: Option<Value>,
    pub fault: Option<Fault>,
    pub printed: Printed,
}

struct Attempt {
    run: Run,
    was_tracing: bool,
}

pub struct Program<'a> {
    host: Box<dyn Host + 'a>,
    job: Job<'a>,
    session: &'a Session,
    /// Whether the latest case ran in a process that had run nothing before.
    ran_alone: bool,
    may_keep_state: OnceCell<bool>,
    pace: batch::Pace,
}

impl<'a> Program<'a> {
    pub(super) fn new(host: impl Host + 'a, job: Job<'a>, session: &'a Session) -> Program<'a> {
        Program {
            host: Box::new(host),
            job,
            session,
            ran_alone: true,
            may_keep_state: OnceCell::new(),
            pace: batch::Pace::default(),
        }
    }

    pub fn check(&self, index: usize) -> &'a Check {
        &self.job.checks[index]
    }

    pub fn limits(&self) -> Limits {
        self.job.limits
    }

    /// For the cases that follow. They must lie within those that it was built with.
    pub fn set_limits(&mut self, limits: Limits) {
        self.job.limits = limits;
    }

    pub fn run(&mut self, check: usize, case: &Case, time_ms: u64) -> Result<Run, ToolError> {
        let Attempt { run, was_tracing } = self.attempt(check, case, time_ms)?;
        if was_tracing && matches!(run.fault, Some(Fault::Time { .. })) {
            // The extra time may show a crash, but never earns a pass.
            let longer = self.attempt(check, case, time_ms.saturating_add(TRACING_MS))?.run;
            return Ok(if matches!(longer.fault, Some(Fault::Panic { .. })) { longer } else { run });
        }
        // Earlier work may have left the memory full, and a kill may have come from outside.
        let is_doubtful = match &run.fault {
            Some(Fault::Memory { .. }) => !self.ran_alone,
            Some(Fault::Signal { name }) => name == "SIGKILL",
            _ => false,
        };
        if is_doubtful { Ok(self.attempt(check, case, time_ms)?.run) } else { Ok(run) }
    }

    /// The latest case again, in a new process. `None` if no earlier case could have had a hand in it.
    pub fn repeat_alone(
        &mut self,
        check: usize,
        case: &Case,
        time_ms: u64,
    ) -> Result<Option<Run>, ToolError> {
        if self.ran_alone || !self.may_keep_state() {
            return Ok(None);
        }
        self.host.discard();
        self.run(check, case, time_ms).map(Some)
    }

    fn may_keep_state(&self) -> bool {
        *self.may_keep_state.get_or_init(|| self.host.may_keep_state())
    }

    fn attempt(&mut self, check: usize, case: &Case, time_ms: u64) -> Result<Attempt, ToolError> {
        let (limits, returns) = (self.job.limits, self.job.checks[check].returns.as_ref());
        let (nonce, mut request) = (nonce(), String::new());
        write_request(nonce, check, case, &mut request);
        let ready = self.host.ready_for(case)?;
        let budget = ready.budget(limits, time_ms, longest_reply(case, limits));
        let (Ready { process, is_fresh, .. }, start) = (ready, Instant::now());
        process.set_stdin(case.stdin.as_deref().unwrap_or_default())?;
        let reply =
            process.exchange(&request, |reply| reply.ends_with(b"\n"), budget, self.session.cancel())?;
        let (text, mut printed) = (String::from_utf8_lossy(&reply.bytes), reply.printed);
        let (was_tracing, (words, trailer)) = (text.starts_with('\t'), split_reply(&text));
        self.pace.note(1, start.elapsed(), &printed);
        let is_alive = reply.stop.is_none();
        let ending = match reply.stop {
            None => read_ending(trailer, nonce, returns, words),
            Some(Stop::Cancelled) => {
                self.host.discard();
                return Err(ToolError::Cancelled);
            }
            Some(stop) => {
                let last_words = self.host.cause_of_death(&mut printed.stderr);
                Err(last_words.unwrap_or_else(|| fault_of(stop, limits, budget)))
            }
        };
        if !is_alive || matches!(ending, Err(Fault::Garbled | Fault::StackOverflow)) {
            self.host.discard();
        }
        self.ran_alone = is_fresh;
        Ok(Attempt { run: Run { printed, ..self.conclude(ending, words, returns) }, was_tracing })
    }

    fn conclude(&self, ending: Result<Option<Value>, Fault>, words: &str, returns: Option<&Type>) -> Run {
        let start = || wire::decode_start(words, returns?, WORDS_OF_PARTIAL_RESULT);
        let (value, fault) = match ending {
            Ok(value) => (value, None),
            // A program may end itself, when all that is asked of it is what it prints.
            Err(Fault::Exit { code: 0 }) if returns.is_none() => (None, None),
            Err(Fault::Panic { message, file, line }) => {
                (start(), Some(self.host.locate(message, file, line)))
            }
            Err(Fault::Garbled) => (None, Some(Fault::Garbled)),
            Err(fault) => (start(), Some(fault)),
        };
        Run { value, fault, printed: Printed::default() }
    }
}

impl Ready<'_> {
    fn budget(&self, limits: Limits, time_ms: u64, reply: usize) -> Budget {
        Budget {
            cpu: Duration::from_millis(time_ms) + self.spare_time,
            memory: limits.memory_mb.saturating_mul(MEGABYTE).saturating_add(self.spare_memory),
            output: limits.output_kb.saturating_mul(1024),
            reply,
        }
    }
}

/// A number that a solution cannot guess.
pub(super) fn nonce() -> u64 {
    RandomState::new().hash_one(0) >> 1
}

/// A right answer always fits, however long it is.
fn longest_reply(case: &Case, limits: Limits) -> usize {
    let mut expected = String::new();
    case.expected.iter().for_each(|value| wire::encode(value, &mut expected));
    let allowed = usize::try_from(limits.output_kb.saturating_mul(1024)).unwrap_or(usize::MAX);
    allowed.max(SHORTEST_REPLY_LIMIT).max(16 * expected.len())
}

fn fault_of(stop: Stop, limits: Limits, budget: Budget) -> Fault {
    match stop {
        Stop::Exited(code) => Fault::Exit { code },
        Stop::Signalled(name) => Fault::Signal { name },
        Stop::Time { waiting } => Fault::Time { limit_ms: limits.time_ms, waiting },
        Stop::Memory => Fault::Memory { limit_mb: limits.memory_mb },
        Stop::Output => Fault::Output { limit_kb: limits.output_kb },
        Stop::Reply => Fault::EndlessResult { limit_kb: budget.reply as u64 / 1024 },
        Stop::Tasks => Fault::TooManyThreads { limit: MOST_TASKS },
        Stop::Files => Fault::TooManyFiles,
        Stop::Cancelled => Fault::Garbled,
    }
}

pub(super) fn build_budget(limits: Limits) -> Budget {
    Budget {
        cpu: Duration::from_millis(limits.build_time_ms),
        memory: limits.build_memory_mb.saturating_mul(MEGABYTE),
        output: 16 * MEGABYTE,
        reply: 1 << 20,
    }
}

/// Compilers and our own analysis both recur over the code.
pub(super) fn nested_too_deeply() -> BuildError {
    let reason = "The code is nested more than 1,000 levels deep, so it was not compiled.".to_owned();
    let help = "split the deepest or longest expression into named parts".to_owned();
    BuildError::Failed(BuildFailure::Refused { reason, help }, Vec::new())
}

/// Why a compiler stopped before it had judged the code.
pub(super) fn interrupted_build(stop: Stop, stderr: &str, limits: Limits) -> BuildError {
    let refused = |reason: &str| BuildFailure::Refused {
        reason: reason.to_owned(),
        help: "look for a macro or a constant that grows without end".to_owned(),
    };
    let failure = match stop {
        Stop::Cancelled => return ToolError::Cancelled.into(),
        Stop::Time { .. } => BuildFailure::OutOfTime { limit_ms: limits.build_time_ms },
        _ if stop == Stop::Memory || says_out_of_memory(stderr) => {
            BuildFailure::OutOfMemory { limit_mb: limits.build_memory_mb }
        }
        Stop::Output | Stop::Reply => refused("the build printed too much"),
        Stop::Files => refused("the build wrote too much to disk"),
        Stop::Tasks => refused("the build started too many processes"),
        _ if stderr.contains("RUST_MIN_STACK") => refused("the code is nested too deeply for the compiler"),
        stop => {
            let said: String = stderr.trim().chars().take(2000).collect();
            return ToolError::Internal(format!("the compiler stopped ({stop:?}): {said}")).into();
        }
    };
    BuildError::Failed(failure, Vec::new())
}
