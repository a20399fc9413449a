//! Runs cases on a built solution, in any language.

mod batch;
mod folder;
mod protocol;

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, Instant};

use super::test_suite::{TestHost, run_test};
use super::{BuildError, BuildFailure, Fault, Job, Session, ToolError};
use crate::course::{Case, Check, Limits};
use crate::sandbox::{Budget, MEGABYTE, MOST_TASKS, Printed, Process, Scratch, Stop, says_out_of_memory};
use crate::source::{FileId, Source};
use crate::value::{Type, Value, wire};
use folder::CaseFolder;
use protocol::{dialogue_input, read_ending, split_reply, take_read_marks, write_request};

/// Enough of an unfinished result to see its pattern.
const WORDS_OF_PARTIAL_RESULT: usize = 200;

/// How a harness starts its own panic, about an input that the solution's type cannot hold.
const UNFIT_INPUT: &str = "the input does not fit your type";

const SHORTEST_REPLY_LIMIT: usize = 1 << 20;

/// Tracing a panic reads the debug information of every library on the stack.
const TRACING_MS: u64 = 2000;

/// The process that holds a built solution.
pub(super) trait Host {
    /// A process that can take the case, started afresh if need be.
    fn ready_for(&mut self, case: &Case, has_stdin: bool) -> Result<Ready<'_>, ToolError>;

    /// Ends the process, whose state can no longer be trusted.
    fn discard(&mut self);

    fn leftovers(&self) -> Leftovers;

    /// Recognises the runtime's last words, and takes them out of what the solution printed.
    fn cause_of_death(&self, stderr: &mut String) -> Option<Fault>;

    /// Puts a panic in the learner's terms.
    fn locate(&self, message: String, file: FileId, line: Option<usize>) -> Fault;

    /// See [`Run::thrown`].
    fn thrown<'m>(&self, message: &'m str) -> Option<&'m str>;
}

/// The most that one case could leave behind for the next, to judge by the code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Leftovers {
    Nothing,
    /// Files, which go with the case's folder, or something like a thread, which could disturb a later case.
    Effects,
    /// A global variable or the like, which a later case could depend on.
    State,
}

pub(super) struct Ready<'a> {
    pub process: &'a mut Process,
    pub scratch: &'a Scratch,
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
    /// What a panic says, without the names that the runtime adds. `None` if it comes from the language's own stub.
    pub thrown: Option<String>,
    pub printed: Printed,
    /// In a dialogue, how many bytes had been printed when each line was read.
    pub reads: Vec<usize>,
    /// Where a case asks for one, exiting is no fault.
    pub exit_code: i32,
    /// Those of the case's expected files that were there afterwards.
    pub files: BTreeMap<String, String>,
    /// What the check's `accepts` says to the value, once it has been asked. A refusal may have no reason.
    pub ruling: Option<Result<(), String>>,
}

/// The code around a kata's conditions, which run without a solution.
#[derive(Debug)]
pub struct Standalone {
    pub source: Source,
    pub support: Option<String>,
}

struct Execution {
    run: Run,
    was_tracing: bool,
}

pub struct Program<'a> {
    host: Box<dyn Host + 'a>,
    /// If the suite's tests do not run in the host's process.
    test_host: Option<Box<dyn TestHost + 'a>>,
    job: Job<'a>,
    session: &'a Session,
    /// Whether the latest case ran in a process that had run nothing before.
    ran_alone: bool,
    has_run: bool,
    leftovers: OnceCell<Leftovers>,
    pace: batch::Pace,
}

impl<'a> Program<'a> {
    pub(super) fn new(host: impl Host + 'a, job: Job<'a>, session: &'a Session) -> Program<'a> {
        Program {
            host: Box::new(host),
            test_host: None,
            job,
            session,
            ran_alone: true,
            has_run: false,
            leftovers: OnceCell::new(),
            pace: batch::Pace::default(),
        }
    }

    pub(super) fn host_tests(&mut self, host: impl TestHost + 'a) {
        self.test_host = Some(Box::new(host));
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

    /// Makes sure that nothing of the cases so far can reach a later one.
    pub fn forget_cases(&mut self) {
        if self.leftovers() != Leftovers::Nothing {
            self.host.discard();
        }
    }

    /// Like [`Program::run`], but in a new process if the code can keep state.
    pub fn run_alone(&mut self, check: usize, case: &Case, time_ms: u64) -> Result<Run, ToolError> {
        if self.has_run && self.leftovers() == Leftovers::State {
            self.host.discard();
        }
        self.run(check, case, time_ms)
    }

    /// The case gets a folder of its own, but may find what earlier ones left in the process.
    pub fn run(&mut self, check: usize, case: &Case, time_ms: u64) -> Result<Run, ToolError> {
        let job = self.job;
        match (job.checks[check].selection(), &self.test_host) {
            (None, _) => self.run_call(check, case, time_ms),
            (Some(_), None) => run_test(&job, case, |case| self.run_call(check, case, time_ms)),
            (Some(_), Some(host)) => host.run(case, job.limits, time_ms),
        }
    }

    fn run_call(&mut self, check: usize, case: &Case, time_ms: u64) -> Result<Run, ToolError> {
        let Execution { run, was_tracing } = self.execute(check, case, time_ms)?;
        if was_tracing && matches!(run.fault, Some(Fault::Time { .. })) {
            // The extra time may show a crash, but never earns a pass.
            let longer = self.execute(check, case, time_ms.saturating_add(TRACING_MS))?.run;
            return Ok(if matches!(longer.fault, Some(Fault::Panic { .. })) { longer } else { run });
        }
        // Earlier work may have left the memory full, and a kill may have come from outside.
        let is_doubtful = match &run.fault {
            Some(Fault::Memory { .. }) => !self.ran_alone,
            Some(Fault::Signal { name }) => name == "SIGKILL",
            _ => false,
        };
        if is_doubtful { Ok(self.execute(check, case, time_ms)?.run) } else { Ok(run) }
    }

    /// The latest case again, in a new process. `None` if no earlier case could have had a hand in it.
    pub fn repeat_alone(
        &mut self,
        check: usize,
        case: &Case,
        time_ms: u64,
    ) -> Result<Option<Run>, ToolError> {
        if self.ran_alone || self.leftovers() != Leftovers::Effects {
            return Ok(None);
        }
        self.host.discard();
        self.run(check, case, time_ms).map(Some)
    }

    fn leftovers(&self) -> Leftovers {
        *self.leftovers.get_or_init(|| self.host.leftovers())
    }

    fn execute(&mut self, check: usize, case: &Case, time_ms: u64) -> Result<Execution, ToolError> {
        let (limits, returns) = (self.job.limits, self.job.checks[check].returns.as_ref());
        let (nonce, mut request) = (nonce(), String::new());
        let stdin = match &case.dialogue {
            Some(dialogue) => Some(dialogue_input(nonce, dialogue)),
            None => self.job.checks[check].stdin(case),
        };
        let needs_folder = self.leftovers() != Leftovers::Nothing
            || !case.files.is_empty()
            || !case.expected_files.is_empty();
        let ready = self.host.ready_for(case, stdin.is_some())?;
        let budget = ready.budget(limits, time_ms, longest_reply(case, limits));
        let Ready { process, scratch, is_fresh, .. } = ready;
        let folder = needs_folder.then(|| CaseFolder::new(scratch, self.job.data, case)).transpose()?;
        write_request(
            nonce,
            check,
            &folder.as_ref().map(CaseFolder::name).unwrap_or_default(),
            case,
            &mut request,
        );
        process.set_stdin(&stdin.unwrap_or_default())?;

        let start = Instant::now();
        let reply =
            process.exchange(&request, |reply| reply.ends_with(b"\n"), budget, self.session.cancel())?;
        let (text, mut printed) = (String::from_utf8_lossy(&reply.bytes), reply.printed);
        let (was_tracing, (words, trailer)) = (text.starts_with('\t'), split_reply(&text));
        self.pace.note(1, start.elapsed(), &printed);
        let files = folder.map(|folder| folder.expected_files(case, budget.output)).transpose();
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
        (self.ran_alone, self.has_run) = (is_fresh, true);

        let reads = take_read_marks(nonce, &mut printed.stdout);
        let mut run = Run { printed, reads, ..self.conclude(ending, words, returns, case) };
        match files {
            Ok(files) => run.files = files.unwrap_or_default(),
            Err(too_large) => run.fault = run.fault.or(Some(too_large)),
        }
        Ok(Execution { run, was_tracing })
    }

    fn conclude(
        &self,
        ending: Result<Option<Value>, Fault>,
        words: &str,
        returns: Option<&Type>,
        case: &Case,
    ) -> Run {
        let fault = match ending {
            Ok(value) => return Run { value, ..Run::default() },
            Err(Fault::Garbled) => return Run { fault: Some(Fault::Garbled), ..Run::default() },
            Err(Fault::Panic { message, file, line }) => {
                let file = if self.job.source.module(file).is_some() { file } else { FileId::ROOT };
                self.host.locate(message, file, line)
            }
            Err(fault) => fault,
        };
        // A program may end itself, when no result is asked of it.
        let may_exit = returns.is_none() || (case.exit_code.is_some() && !case.must_return());
        let is_judged = |code| may_exit && (code == 0 || case.exit_code.is_some());
        let thrown = match &fault {
            Fault::Exit { code } if is_judged(*code) => return Run { exit_code: *code, ..Run::default() },
            Fault::FailedMain { code } if is_judged(i32::from(*code)) => {
                return Run { exit_code: i32::from(*code), ..Run::default() };
            }
            Fault::Panic { message, .. } if !message.starts_with(UNFIT_INPUT) => self.host.thrown(message),
            _ => None,
        };
        let value = returns.and_then(|kind| wire::decode_start(words, kind, WORDS_OF_PARTIAL_RESULT));
        Run { value, thrown: thrown.map(str::to_owned), fault: Some(fault), ..Run::default() }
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

pub(super) fn fault_of(stop: Stop, limits: Limits, budget: Budget) -> Fault {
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
