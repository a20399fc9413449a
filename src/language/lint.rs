//! Advice from a language's linter, and the running of such tools.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::program::build_budget;
use super::{BuildError, Job, Session, ToolError};
use crate::sandbox::{Launch, MEGABYTE, Printed, Process, Scratch, Stop};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Lint {
    pub line: usize,
    pub message: String,
    /// The code that it suggests.
    pub replacement: Option<String>,
    /// The whole source with that suggestion taken.
    pub taken: Option<String>,
}

pub struct Linting {
    pub linter: &'static str,
    pub found: Result<Vec<Lint>, NoLints>,
}

#[derive(Clone, Debug)]
pub enum NoLints {
    /// With the command that installs it.
    NotInstalled(&'static str),
    Failed(String),
}

impl NoLints {
    pub(super) fn unreadable() -> NoLints {
        NoLints::Failed("it could not read the file".to_owned())
    }

    pub(super) fn of_build(error: BuildError) -> NoLints {
        match error {
            BuildError::Tool(error) => error.into(),
            BuildError::Failed(..) | BuildError::BrokenKata(_) => NoLints::unreadable(),
        }
    }
}

impl<T: Into<ToolError>> From<T> for NoLints {
    fn from(error: T) -> NoLints {
        NoLints::Failed(error.into().to_string())
    }
}

pub(super) struct Finished {
    pub printed: Printed,
    pub has_succeeded: bool,
}

impl Finished {
    pub fn successfully(self) -> Result<Printed, NoLints> {
        if self.has_succeeded { Ok(self.printed) } else { Err(NoLints::unreadable()) }
    }
}

/// Confined like a compiler, since it reads what a learner wrote.
pub(super) fn run(
    program: &Path,
    args: Vec<OsString>,
    readable: &[PathBuf],
    scratch: &Scratch,
    job: &Job,
    session: &Session,
) -> Result<Finished, NoLints> {
    let budget = build_budget(job.limits);
    let most_memory = budget.memory.saturating_add(1024 * MEGABYTE);
    let launch = Launch { program, args, env: Vec::new(), readable, may_fork: false, most_memory };
    let reply = Process::run(&launch, scratch, budget, session.cancel())?;
    let Some(Stop::Exited(code)) = reply.stop else {
        return Err(NoLints::Failed("it was stopped".to_owned()));
    };
    let printed = Printed { stdout: reply.text().into_owned(), ..reply.printed };
    Ok(Finished { printed, has_succeeded: code == 0 })
}
