//! Advice from a language's linter.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::program::build_budget;
use super::{Job, Session, ToolError};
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

pub enum NoLints {
    /// With the command that installs it.
    NotInstalled(&'static str),
    Failed(String),
}

impl<T: Into<ToolError>> From<T> for NoLints {
    fn from(trouble: T) -> NoLints {
        NoLints::Failed(trouble.into().to_string())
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
) -> Result<Printed, NoLints> {
    let budget = build_budget(job.limits);
    let most_memory = budget.memory.saturating_add(1024 * MEGABYTE);
    let launch = Launch { program, args, env: Vec::new(), readable, may_fork: false, most_memory };
    let reply = Process::run(&launch, scratch, budget, session.cancel())?;
    match reply.stop {
        Some(Stop::Exited(0)) => Ok(Printed { stdout: reply.text().into_owned(), ..reply.printed }),
        Some(Stop::Exited(_)) => Err(NoLints::Failed("it could not read the file".to_owned())),
        _ => Err(NoLints::Failed("it was stopped".to_owned())),
    }
}
