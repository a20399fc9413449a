//! The GHCi that holds a loaded Haskell solution, and runs its cases.

use std::time::Duration;

use super::calls::Calls;
use super::ghci::{Ghci, Loaded, nursery_mb};
use super::syntax::Syntax;
use super::{Ghc, exceptions, process_reuse};
use crate::course::{Case, GivenFile};
use crate::language::program::{Host, Leftovers, Ready};
use crate::language::{BuildError, Fault, Job, Session, ToolError};
use crate::sandbox::MEGABYTE;
use crate::source::FileId;

/// The solution shares GHC's heap, so a collection copies GHC's own data too. The nursery comes on top.
const SPARE_MB: u64 = 64;
const SPARE_TIME: Duration = Duration::from_millis(200);

pub struct Interpreter<'a> {
    pub ghc: &'a Ghc,
    pub job: Job<'a>,
    pub session: &'a Session,
    pub solution: String,
    /// Its other files, each by GHC's name for it.
    pub modules: Vec<(String, String)>,
    pub calls: Calls,
    pub given: Vec<&'a GivenFile>,
    /// Unguessable, so that the solution cannot stand in for the harness.
    pub entry: String,
    pub ghci: Option<Ghci>,
    /// Once it is serving, its memory before the first case.
    pub resting_memory: Option<u64>,
}

impl Interpreter<'_> {
    fn sources(&self) -> impl Iterator<Item = &str> {
        let calls = self.job.calls().map(|(_, _, call)| call);
        self.job
            .source
            .texts()
            .chain(self.job.support)
            .chain(calls)
            .chain(self.given.iter().map(|file| &file.text[..]))
    }

    /// The names of the modules whose source is at hand.
    fn own_modules(&self) -> Vec<String> {
        let given = self.given.iter().map(|file| file.module(self.job.language));
        let of_solution = self
            .job
            .source
            .modules()
            .iter()
            .map(|module| Syntax::of(&module.text).header().module.to_owned());
        given.chain(of_solution).collect()
    }

    pub fn load(&mut self) -> Result<Loaded, BuildError> {
        let mut ghci = self.ghci.take().map_or_else(|| Ghci::start(self.ghc, &self.job), Ok)?;
        ghci.give(&self.given)?;
        ghci.add_modules(&self.modules)?;
        let loaded = ghci.load(&self.solution, &self.calls.text, self.job.limits, self.session.cancel())?;
        self.ghci = Some(ghci);
        Ok(loaded)
    }

    pub fn serve(&mut self) -> Result<(), BuildError> {
        if let Some(mut ghci) = self.ghci.take() {
            ghci.serve(&self.entry, self.session.cancel())?;
            self.resting_memory = Some(ghci.process.resident_memory());
            self.ghci = Some(ghci);
        }
        Ok(())
    }
}

impl Host for Interpreter<'_> {
    fn ready_for(&mut self, _: &Case, _: bool) -> Result<Ready<'_>, ToolError> {
        if self.ghci.is_none()
            && let Err(BuildError::Tool(trouble)) = self.load().and_then(|_| self.serve())
        {
            return Err(trouble);
        }
        let (Some(ghci), Some(resting_memory)) = (&mut self.ghci, self.resting_memory) else {
            return Err(ToolError::Internal("the solution could not be loaded again".to_owned()));
        };
        let is_fresh = std::mem::replace(&mut ghci.is_fresh, false);
        let spare_memory = resting_memory + (nursery_mb(self.job.limits) + SPARE_MB) * MEGABYTE;
        Ok(Ready {
            process: &mut ghci.process,
            scratch: &ghci.scratch,
            is_fresh,
            spare_memory,
            spare_time: SPARE_TIME,
        })
    }

    fn discard(&mut self) {
        (self.ghci, self.resting_memory) = (None, None);
    }

    fn leftovers(&self) -> Leftovers {
        let (job, own) = (&self.job, self.own_modules());
        // A test suite's libraries do not count, since they keep nothing that a solution could use.
        let kata_code = job.support.into_iter().chain(job.calls().map(|(_, _, call)| call));
        let code = job.source.texts().chain(kata_code).chain(self.given.iter().map(|file| &file.text[..]));
        code.map(|text| process_reuse::leftovers(text, &own)).fold(Leftovers::Nothing, Leftovers::max)
    }

    fn cause_of_death(&self, stderr: &mut String) -> Option<Fault> {
        let sign = ["out of memory", "Unable to commit", "Heap exhausted"]
            .iter()
            .find_map(|sign| stderr.rfind(sign))?;
        stderr.truncate(stderr[..sign].rfind('\n').unwrap_or(0));
        Some(Fault::Memory { limit_mb: self.job.limits.memory_mb })
    }

    fn locate(&self, message: String, _: FileId, _: Option<usize>) -> Fault {
        if exceptions::without_backtrace(&message) == exceptions::LOOP {
            // The harness has only spared us the wait.
            return Fault::Time { limit_ms: self.job.limits.time_ms, waiting: true };
        }
        exceptions::locate(&message, self.job.source)
    }

    fn thrown<'m>(&self, message: &'m str) -> Option<&'m str> {
        exceptions::thrown(message)
    }
}

impl Drop for Interpreter<'_> {
    fn drop(&mut self) {
        let own = self.own_modules();
        if let Some(mut ghci) = self.ghci.take()
            && self.sources().all(|source| {
                super::trace::is_runtime(source) || process_reuse::leaves_no_trace(source, &own)
            })
            && ghci.recycle(self.resting_memory.is_some(), self.session.cancel())
        {
            self.session.keep(ghci);
        }
    }
}
