//! Runs rustc and the linker, confined, in the folder of one build.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::diagnostics::{self, Diagnostic};
use super::runner::LIBRARY;
use super::{Rustc, discover, facts, growth, harness_flag};
use crate::language::libraries::Libraries;
use crate::language::program::{build_budget, interrupted_build};
use crate::language::{BuildError, Job, Session, ToolError, Toolchain};
use crate::sandbox::{Budget, Launch, MEGABYTE, Process, Scratch, Stop, search_path};

const OBJECT: &str = "received.o";
const DUMP: &str = "solution.dump";
const LARGEST_OBJECT: usize = 256 << 20;

/// A learner's `#![deny(..)]` must not fail code that runs, so lints are capped.
const FLAGS: &[&str] = &[
    diagnostics::FILE,
    "--crate-name=solution",
    "--crate-type=cdylib",
    "--error-format=json",
    "--diagnostic-width=100",
    "--cap-lints=warn",
    "-Adead_code",
    "-Cprefer-dynamic",
    "-Ccodegen-units=1",
    "-Cdebuginfo=line-tables-only",
    "-Coverflow-checks=on",
    "-Cembed-bitcode=no",
];

const OPTIMISED: &[&str] = &["-Copt-level=2", "-Cdebug-assertions=on"];

#[derive(Clone, Copy, PartialEq)]
pub enum Product {
    Object,
    /// An object that is made beside a dump is not optimised.
    ObjectAndDump,
    /// Fully linked.
    Library,
}

pub struct Compiler<'a> {
    rustc: &'a Rustc,
    job: Job<'a>,
    session: &'a Session,
    harness: &'a Path,
    libraries: Arc<Libraries>,
    readable: Vec<PathBuf>,
    object: Vec<u8>,
    /// rustc takes a tenth of its time to end after it has sent the object, so the work goes on meanwhile.
    ending: Option<Process>,
    pub scratch: Scratch,
}

impl<'a> Compiler<'a> {
    pub fn new(rustc: &'a Rustc, job: Job<'a>, session: &'a Session) -> Result<Self, ToolError> {
        let (harness, libraries) = (rustc.harness_folder()?, rustc.libraries(job.settings)?);
        let readable = [rustc.readable(harness), libraries.readable.clone()].concat();
        let (object, ending, scratch) = (Vec::new(), None, Scratch::new()?);
        Ok(Compiler { rustc, job, session, harness, libraries, readable, object, ending, scratch })
    }

    /// The result has an error exactly if rustc failed.
    pub fn compile(&mut self, product: Product) -> Result<Vec<Diagnostic>, BuildError> {
        self.compile_while(product, || ())
    }

    pub fn compile_while(
        &mut self,
        product: Product,
        meanwhile: impl FnOnce(),
    ) -> Result<Vec<Diagnostic>, BuildError> {
        // The one before could still remove a file that this one makes.
        self.ending = None;
        let program = &self.rustc.installation.program;
        let mut process = self.start(program, self.arguments(product), product == Product::Library)?;
        meanwhile();
        let is_done = |sent: &[u8]| product == Product::Object && is_whole_object(sent);
        let reply = process.exchange("", is_done, self.budget(), self.session.cancel())?;
        self.ending = Some(process);
        let found = diagnostics::read(&reply.printed.stderr);
        super::crates::confirm_loaded(self.job.settings, &found)?;
        self.object = reply.bytes;
        match (reply.stop, found.iter().any(Diagnostic::is_error)) {
            (None | Some(Stop::Exited(0)), false) => Ok(found),
            (Some(Stop::Exited(1)), true) if !found.iter().any(Diagnostic::is_out_of_memory) => Ok(found),
            (stop, _) => {
                Err(interrupted_build(stop.unwrap_or(Stop::Reply), &reply.printed.stderr, self.job.limits))
            }
        }
    }

    pub fn dump(&self) -> io::Result<String> {
        Ok(String::from_utf8_lossy(&std::fs::read(self.scratch.path().join(DUMP))?).into_owned())
    }

    /// Names no libraries, since the runner has them loaded. That takes a tenth of the time of a full link.
    pub fn link_quickly(&mut self) -> Result<bool, ToolError> {
        let linker =
            which::which_in_global("ld", Some(search_path())).ok().and_then(|mut found| found.next());
        let Some(linker) = linker.filter(|_| cfg!(target_os = "linux")) else { return Ok(false) };
        self.scratch.write(OBJECT, std::mem::take(&mut self.object))?;
        let args = ["-shared", "-Bsymbolic", "--eh-frame-hdr", "-znoexecstack", OBJECT, "-o", LIBRARY];
        let metered = if self.job.is_metered { growth::LINKER_FLAGS } else { &[] };
        let reply = self
            .start(&linker, args.iter().chain(metered).map(OsString::from).collect(), false)
            .and_then(|mut linker| linker.exchange("", |_| false, self.budget(), self.session.cancel()));
        Ok(reply.is_ok_and(|reply| reply.stop == Some(Stop::Exited(0))))
    }

    fn arguments(&self, product: Product) -> Vec<OsString> {
        let optimised = if self.job.settings.optimise { OPTIMISED } else { &[] };
        let (emit, flags) = match product {
            Product::Object => ("obj=-".to_owned(), optimised),
            Product::ObjectAndDump => (format!("obj=-,{}={DUMP}", facts::DUMP_EMIT), facts::DUMP_FLAGS),
            Product::Library => (format!("link={LIBRARY}"), optimised),
        };
        let harness = harness_flag(self.harness);
        let edition = format!("--edition={}", self.job.settings.edition);
        let metered = if self.job.is_metered { growth::COMPILER_FLAGS } else { &[] };
        let fixed =
            FLAGS.iter().chain(discover::TARGET_FLAGS).chain(flags).chain(metered).map(OsString::from);
        let own = [format!("--emit={emit}").into(), harness, edition.into()];
        fixed.chain(own).chain(self.libraries.flags.iter().cloned()).collect()
    }

    fn budget(&self) -> Budget {
        Budget { reply: LARGEST_OBJECT, ..build_budget(self.job.limits) }
    }

    fn start(&self, program: &Path, args: Vec<OsString>, may_fork: bool) -> io::Result<Process> {
        let most_memory = self.budget().memory.saturating_add(1024 * MEGABYTE);
        // The allocator of rustup's rustc touches less memory with one arena.
        let env = vec![("MALLOC_CONF", "narenas:1".into())];
        let launch = Launch { program, args, env, readable: &self.readable, may_fork, most_memory };
        Process::spawn(&launch, &self.scratch)
    }
}

/// LLVM ends an ELF file with its section headers. Of any other format, only rustc's end tells.
fn is_whole_object(bytes: &[u8]) -> bool {
    let length = || {
        let header = bytes.first_chunk::<64>().filter(|header| header.starts_with(b"\x7FELF\x02\x01"))?;
        let (start, count) = (header[40..].first_chunk()?, header[60..].first_chunk()?);
        u64::from_le_bytes(*start).checked_add(64 * u64::from(u16::from_le_bytes(*count)))
    };
    length() == Some(bytes.len() as u64)
}
