//! The process that holds a built Rust solution.

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

use super::syntax::{Kind, Syntax};
use super::{Rustc, diagnostics, runner_program};
use crate::course::Case;
use crate::language::program::{Host, Leftovers, Ready, build_budget};
use crate::language::{Fault, Job, Session, ToolError};
use crate::sandbox::{Launch, MEGABYTE, Process, Scratch, Stop};
use crate::source::FileId;

pub const LIBRARY: &str = "solution.built";

/// The runner's own needs, and the solution's stack.
const SPARE_MEMORY: u64 = 8 * MEGABYTE;
const SPARE_STACK: u64 = 64 * MEGABYTE;

/// What a solution may reserve beyond its limit, as long as it does not touch it.
const UNTOUCHED_MEMORY: u64 = (16 << 10) * MEGABYTE;

/// Without one of these words, code cannot keep anything in its process for a later case to use.
const KEEPS_STATE: [&str; 4] = ["static", "thread_local", "env", "include"];
/// Without one of these too, it leaves nothing at all.
const HAS_EFFECTS: [&str; 6] = ["fs", "path", "io", "os", "thread", "unsafe"];

/// How the messages of `todo!` and `unimplemented!` start.
const STUBS: [&str; 2] = ["not yet implemented", "not implemented"];

/// Tells the runner the names of the solution's files, one on each line.
const OWN_FILES: &str = "GRADER_OWN_FILES";

/// Has the runner give each case a thread, at whose end the destructors of thread-locals run.
const THREAD_FOR_EACH_CASE: &str = "GRADER_THREAD_FOR_EACH_CASE";

#[derive(Debug, PartialEq)]
pub enum Loading {
    Ready,
    /// The library has no calls in it.
    Empty,
    Failed(String),
}

#[derive(Clone, Copy, PartialEq)]
enum History {
    Fresh,
    Used,
    /// `std` keeps arguments and buffered input for the life of a process.
    RanAsProgram,
}

pub struct Runner<'a> {
    rustc: &'a Rustc,
    job: Job<'a>,
    session: &'a Session,
    harness: &'a Path,
    library: Vec<u8>,
    /// Each has a new folder, so nothing that one wrote can keep the next from starting.
    process: Option<(Process, History, Scratch)>,
    /// Has no arguments, and waits for its library.
    standby: Option<(Process, Scratch)>,
}

impl<'a> Runner<'a> {
    pub fn new(rustc: &'a Rustc, job: Job<'a>, session: &'a Session, harness: &'a Path) -> Self {
        Runner { rustc, job, session, harness, library: Vec::new(), process: None, standby: None }
    }

    /// Starts the process before there is anything to load. If that fails, so does `load`.
    pub fn stand_by(&mut self) {
        self.standby = self.standby.take().or_else(|| self.spawn(&[]).ok());
    }

    /// Takes the library that was built in the folder.
    pub fn load(&mut self, built: &Scratch) -> Result<Loading, ToolError> {
        self.library = std::fs::read(built.path().join(LIBRARY))?;
        self.start(&[])
    }

    fn spawn(&self, args: &[String]) -> Result<(Process, Scratch), ToolError> {
        let scratch = Scratch::new()?;
        let libraries = [self.harness, &self.rustc.installation.libraries];
        let libraries =
            std::env::join_paths(libraries).map_err(|error| ToolError::Internal(error.to_string()))?;
        let variable = match std::env::consts::OS {
            "windows" => "PATH",
            "macos" => "DYLD_LIBRARY_PATH",
            _ => "LD_LIBRARY_PATH",
        };
        let modules = self.job.source.modules().iter().map(|module| module.name.as_str());
        let own_files = [diagnostics::FILE].into_iter().chain(modules).collect::<Vec<_>>().join("\n");
        let mut env = vec![(variable, libraries), (OWN_FILES, own_files.into())];
        if self.job.code().any(|code| Syntax::of(code).mentions("thread_local")) {
            env.push((THREAD_FOR_EACH_CASE, "1".into()));
        }
        let launch = Launch {
            program: &self.harness.join(runner_program()),
            args: args.iter().map(OsString::from).collect(),
            env,
            readable: &self.rustc.readable(self.harness),
            may_fork: false,
            most_memory: self.job.limits.memory_mb.saturating_mul(MEGABYTE).saturating_add(UNTOUCHED_MEMORY),
        };
        Ok((Process::spawn(&launch, &scratch)?, scratch))
    }

    fn start(&mut self, args: &[String]) -> Result<Loading, ToolError> {
        self.process = None;
        let standby = self.standby.take().filter(|_| args.is_empty());
        let (mut process, scratch) = standby.map_or_else(|| self.spawn(args), Ok)?;
        scratch.write(LIBRARY, &self.library)?;
        process.judge_memory_at_peak(SPARE_STACK);
        let has_two_lines = |reply: &[u8]| reply.iter().filter(|byte| **byte == b'\n').count() >= 2;
        let reply =
            process.exchange("\n", has_two_lines, build_budget(self.job.limits), self.session.cancel())?;
        match (reply.text().strip_prefix("started\n"), &reply.stop) {
            (_, Some(Stop::Cancelled)) => Err(ToolError::Cancelled),
            (Some("ready\n"), None) => {
                self.process = Some((process, History::Fresh, scratch));
                Ok(Loading::Ready)
            }
            (Some("empty\n"), _) => Ok(Loading::Empty),
            (Some(said), _) => {
                let reason = said.strip_prefix("unloadable ").unwrap_or("it stopped before any call");
                Ok(Loading::Failed(reason.trim().to_owned()))
            }
            (None, stop) => Err(ToolError::Internal(format!(
                "the runner did not start ({stop:?}): {}",
                reply.printed.stderr
            ))),
        }
    }
}

impl Host for Runner<'_> {
    fn ready_for(&mut self, case: &Case, has_stdin: bool) -> Result<Ready<'_>, ToolError> {
        if case.dialogue.is_some() && !cfg!(target_os = "linux") {
            return Err(ToolError::Internal(
                "a Rust program's dialogue can be judged only on Linux".to_owned(),
            ));
        }
        let is_program = has_stdin || !case.args.is_empty();
        let can_take_it = self.process.as_ref().is_some_and(|(_, history, _)| match history {
            History::Fresh => case.args.is_empty(),
            History::Used => !is_program,
            History::RanAsProgram => false,
        });
        if !can_take_it {
            self.start(&case.args)?;
        }
        let gone = || ToolError::Internal("the built solution could not be loaded again".to_owned());
        let (process, history, scratch) = self.process.as_mut().ok_or_else(gone)?;
        let is_fresh = *history == History::Fresh;
        *history = if is_program { History::RanAsProgram } else { History::Used };
        Ok(Ready { process, scratch, is_fresh, spare_memory: SPARE_MEMORY, spare_time: Duration::ZERO })
    }

    fn discard(&mut self) {
        self.process = None;
    }

    fn leftovers(&self) -> Leftovers {
        let of_crates =
            if self.job.settings.crates.is_some() { Leftovers::Effects } else { Leftovers::Nothing };
        let given = self.job.given.iter().map(|file| &file.text[..]);
        self.job.code().chain(given).map(leftovers).fold(of_crates, Leftovers::max)
    }

    fn cause_of_death(&self, stderr: &mut String) -> Option<Fault> {
        let (start, fault) = if let Some(sign) = stderr.rfind("has overflowed its stack") {
            (stderr[..sign].rfind("\nthread ").unwrap_or(sign), Fault::StackOverflow)
        } else {
            (stderr.rfind("memory allocation of ")?, Fault::Memory { limit_mb: self.job.limits.memory_mb })
        };
        stderr.truncate(start);
        Some(fault)
    }

    fn locate(&self, message: String, file: FileId, line: Option<usize>) -> Fault {
        Fault::Panic { message, file, line }
    }

    fn thrown<'m>(&self, message: &'m str) -> Option<&'m str> {
        (!is_stub(message)).then_some(message)
    }
}

/// Whether `todo!()` or `unimplemented!()` said this.
pub fn is_stub(message: &str) -> bool {
    STUBS.contains(&message.split_once(": ").map_or(message, |(start, _)| start))
}

fn leftovers(code: &str) -> Leftovers {
    let tokens = Syntax::of(code).tokens;
    let mut most = Leftovers::Nothing;
    for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::Word) {
        let next = tokens.get(index + 1).map_or("", |next| next.text);
        most = most.max(match token.text {
            // The module holds the hook, and a foreign function may have state of its own.
            "panic" if next != "!" => Leftovers::State,
            "extern" if next != "crate" => Leftovers::State,
            word if KEEPS_STATE.contains(&word) => Leftovers::State,
            word if HAS_EFFECTS.contains(&word) => Leftovers::Effects,
            _ => Leftovers::Nothing,
        });
    }
    most
}
