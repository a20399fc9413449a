//! One confined GHCi, which can load one solution after another.

use std::ffi::OsString;
use std::sync::Arc;

use super::package::{self, Modules};
use super::{Ghc, calls, diagnostics};
use crate::course::{GIVEN_FOLDER, GivenFile, Limits};
use crate::language::libraries::Libraries;
use crate::language::program::{build_budget, interrupted_build, nonce};
use crate::language::{BuildError, Job, ToolError, Toolchain};
use crate::sandbox::{Cancel, Launch, MEGABYTE, Process, Reply, Scratch};

/// With more than this beside its nursery, a GHCi's free memory would blur the next solution's limit.
const LARGEST_KEPT_MB: u64 = 188;

/// With `-main-is`, a module `Main` needs no `main`.
const FLAGS: &[&str] = &[
    "--interactive",
    "-v0",
    "-ignore-dot-ghci",
    "-fno-ghci-history",
    "-fno-ghci-sandbox",
    "-i",
    "-igiven",
    "-iown",
    "-fdiagnostics-color=never",
    "-fno-diagnostics-show-caret",
    "-fno-show-valid-hole-fits",
    "-ddump-to-file",
    "-ferror-spans",
    "-Wno-tabs",
    "-main-is",
    "GraderNoMain.main",
];

const OPTIMISED: [&str; 2] = ["-fobject-code", "-O"];

/// GHC2021, spelt out, so that a solution means the same to every GHC.
pub const EXTENSIONS: &[&str] = &[
    "Haskell2010",
    "BangPatterns",
    "BinaryLiterals",
    "ConstrainedClassMethods",
    "ConstraintKinds",
    "DeriveDataTypeable",
    "DeriveFoldable",
    "DeriveFunctor",
    "DeriveGeneric",
    "DeriveLift",
    "DeriveTraversable",
    "EmptyCase",
    "EmptyDataDeriving",
    "ExistentialQuantification",
    "ExplicitForAll",
    "ExplicitNamespaces",
    "FlexibleContexts",
    "FlexibleInstances",
    "GADTSyntax",
    "GeneralisedNewtypeDeriving",
    "HexFloatLiterals",
    "ImportQualifiedPost",
    "InstanceSigs",
    "KindSignatures",
    "MultiParamTypeClasses",
    "NamedFieldPuns",
    "NamedWildCards",
    "NumericUnderscores",
    "PolyKinds",
    "PostfixOperators",
    "RankNTypes",
    "ScopedTypeVariables",
    "StandaloneDeriving",
    "StandaloneKindSignatures",
    "TupleSections",
    "TypeApplications",
    "TypeOperators",
    "TypeSynonymInstances",
];

pub struct Ghci {
    pub process: Process,
    pub scratch: Scratch,
    /// The harness, and any stand-ins for test frameworks.
    own_modules: Vec<Modules>,
    limits: Limits,
    libraries: Arc<Libraries>,
    is_optimising: bool,
    /// Whether it has run no case yet.
    pub is_fresh: bool,
}

pub struct Loaded {
    pub solution: bool,
    pub calls: bool,
    pub stderr: String,
}

impl Ghci {
    pub fn start(ghc: &Ghc, job: &Job) -> Result<Ghci, ToolError> {
        let (limits, libraries, is_optimising) =
            (job.limits, ghc.libraries(job.settings)?, job.settings.optimise);
        let own_modules = own_modules(ghc, job)?;
        let mut args: Vec<OsString> = vec![ghc.libraries_flag().into()];
        args.extend(FLAGS.iter().copied().chain(package::ISOLATED).map(OsString::from));
        args.extend(EXTENSIONS.iter().map(|name| format!("-X{name}").into()));
        args.extend(super::discover::levelling_flags(&ghc.installation).iter().map(OsString::from));
        args.extend(own_modules.iter().flat_map(Modules::flags).chain(libraries.flags.iter().cloned()));
        args.extend(OPTIMISED.iter().filter(|_| is_optimising).map(OsString::from));
        let stack_mb = (limits.memory_mb / 4).clamp(64, 2048);
        let runtime = format!("+RTS -A{}m -AL32m -K{stack_mb}m", nursery_mb(limits));
        args.extend(runtime.split(' ').map(OsString::from));
        let most_mb = limits.memory_mb.saturating_mul(2).max(limits.build_memory_mb).saturating_add(1024);
        let mut env = vec![("GHC_CHARENC", "UTF-8".into())];
        env.extend(package::c_libraries(ghc).map(|folder| ("LIBRARY_PATH", folder.into())));
        let own_folders: Vec<_> = own_modules.iter().map(|it| it.0.path().to_owned()).collect();
        let launch = Launch {
            program: &ghc.installation.program,
            args,
            env,
            readable: &[&ghc.installation.readable[..], &libraries.readable, &own_folders].concat(),
            // It asks the C compiler where libraries are.
            may_fork: true,
            most_memory: most_mb.saturating_mul(MEGABYTE),
        };
        let scratch = Scratch::new()?;
        let process = Process::spawn(&launch, &scratch)?;
        Ok(Ghci { process, scratch, own_modules, limits, libraries, is_optimising, is_fresh: true })
    }

    /// Memory limits, packages and optimisation are fixed when it starts.
    pub fn suits(&self, ghc: &Ghc, job: &Job) -> bool {
        (self.limits.memory_mb, self.limits.build_memory_mb)
            == (job.limits.memory_mb, job.limits.build_memory_mb)
            && self.is_optimising == job.settings.optimise
            && ghc.libraries(job.settings).is_ok_and(|libraries| libraries == self.libraries)
            && own_modules(ghc, job).is_ok_and(|needed| self.own_modules.starts_with(&needed))
    }

    /// Puts the modules where an import finds them, before any code of the learner's has run.
    pub fn give(&self, files: &[&GivenFile]) -> std::io::Result<()> {
        files.iter().try_for_each(|file| {
            self.scratch.write_program(&format!("{GIVEN_FOLDER}/{}", file.path), file.text.as_bytes())
        })
    }

    /// The same for the learner's modules, each by GHC's name for its file and with its text.
    pub fn add_modules(&self, modules: &[(String, String)]) -> std::io::Result<()> {
        modules.iter().try_for_each(|(name, text)| self.scratch.write_program(name, text.as_bytes()))
    }

    pub fn load(
        &mut self,
        solution: &str,
        calls: &str,
        limits: Limits,
        cancel: &Cancel,
    ) -> Result<Loaded, BuildError> {
        self.limits = limits;
        self.scratch.write(diagnostics::FILE, solution)?;
        self.scratch.write(calls::FILE, calls)?;
        let command = format!(":load {} {}\n", calls::FILE, diagnostics::FILE);
        let stderr = self.run_commands(&command, cancel)?.printed.stderr;
        // GHCi answers a character at a time, so it is asked only if it had something to say.
        if stderr.is_empty() {
            return Ok(Loaded { solution: true, calls: true, stderr });
        }
        let modules = self.run_commands(":show modules\n", cancel)?;
        let [solution, calls] = [diagnostics::FILE, calls::FILE].map(|file| modules.text().contains(file));
        Ok(Loaded { solution, calls, stderr })
    }

    /// Compiles each of these files by itself, and returns all that GHC said.
    pub fn check(&mut self, files: &[(String, String)], cancel: &Cancel) -> Result<String, BuildError> {
        let mut commands = String::new();
        for (name, text) in files {
            self.scratch.write(name, text)?;
            commands += &format!(":load {name}\n");
        }
        Ok(self.run_commands(&(commands + ":load\n"), cancel)?.printed.stderr)
    }

    /// What the compiler wrote for the rules, of the file that it knows by this name.
    pub fn dump(&self, file: &str) -> Option<String> {
        let dump = self.scratch.path().join(file).with_extension("dump-ds-preopt");
        // Some versions put a suffix of their own before it.
        let mut beside = std::fs::read_dir(dump.parent()?).ok()?.flatten().map(|entry| entry.path());
        let found = beside
            .find(|path| path.extension() == dump.extension() && path.file_prefix() == dump.file_prefix())?;
        Some(String::from_utf8_lossy(&std::fs::read(found).ok()?).into_owned())
    }

    /// Hands the channel to the harness.
    pub fn serve(&mut self, entry: &str, cancel: &Cancel) -> Result<(), BuildError> {
        self.command(&format!("{}.{entry}\n", calls::MODULE), "ready\n", cancel).map(drop)
    }

    /// Takes the channel back and wipes the folder. Returns whether it is fit for another solution.
    pub fn recycle(&mut self, is_serving: bool, cancel: &Cancel) -> bool {
        // Object code cannot be unloaded.
        !self.is_optimising
            && (!is_serving || self.command("\n", "done\n", cancel).is_ok())
            && self.process.clear(&self.scratch).is_ok()
            && self.process.resident_memory() <= (LARGEST_KEPT_MB + nursery_mb(self.limits)) * MEGABYTE
    }

    /// A setting that is shown marks the end of the reply. To print a marker, GHCi would have to compile that.
    fn run_commands(&mut self, commands: &str, cancel: &Cancel) -> Result<Reply, BuildError> {
        let marker = nonce();
        self.command(
            &format!("{commands}:set editor {marker}\n:show editor\n"),
            &format!("\"{marker}\"\n"),
            cancel,
        )
    }

    fn command(&mut self, commands: &str, last_line: &str, cancel: &Cancel) -> Result<Reply, BuildError> {
        // Windows ends GHCi's lines with a carriage return too.
        let is_complete = |reply: &[u8]| {
            reply.ends_with(b"\n") && reply.trim_ascii_end().ends_with(last_line.trim_end().as_bytes())
        };
        let mut reply = self.process.exchange(commands, is_complete, build_budget(self.limits), cancel)?;
        match reply.stop.take() {
            None => Ok(reply),
            Some(stop) => Err(interrupted_build(stop, &reply.printed.stderr, self.limits)),
        }
    }
}

fn own_modules(ghc: &Ghc, job: &Job) -> Result<Vec<Modules>, ToolError> {
    let mut modules = vec![package::harness(ghc)?];
    if let Some(suite) = job.suite() {
        modules.push(ghc.drivers.of(ghc, suite, &*ghc.libraries(job.settings)?)?);
    }
    Ok(modules)
}

/// The larger lets a plain check end before GHC's first collection, but would blur a low limit.
pub fn nursery_mb(limits: Limits) -> u64 {
    if limits.memory_mb >= 512 { 96 } else { 32 }
}
