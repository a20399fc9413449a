//! Builds a suite as Cargo does: `rustc --test`, with the solution as a library or as the tests' parent.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::path::PathBuf;

use super::excerpt::Excerpt;
use super::find::Outline;
use super::inline::{RUNNER_MODULE, TESTS_MODULE};
use super::libtest::{Executable, TestExecutables};
use super::misfits;
use super::targets::{Mount, Target, within_folder};
use super::{rewrite, solution};
use crate::course::test_suite::{SuiteFile, TestSuite};
use crate::language::program::{build_budget, interrupted_build, nonce};
use crate::language::rust::diagnostics::{self, Diagnostic};
use crate::language::rust::{Rustc, crates, discover, given, harness_flag};
use crate::language::{Blame, BuildError, BuildFailure, CompilerMessage, Job, Session, ToolError, Toolchain};
use crate::sandbox::{Launch, MEGABYTE, Process, Scratch, Stop};
use crate::source::Source;

/// Where the suite's files lie in a build. A solution may have a module `tests` of its own.
const FOLDER: &str = "grader_tests";
const HOOKS_FILE: &str = "grader_hooks.rs";
const LIBRARY: &str = "libsolution.rlib";

const FLAGS: [&str; 6] = [
    "--error-format=json",
    "--diagnostic-width=100",
    "--cap-lints=allow",
    "-Cprefer-dynamic",
    "-Coverflow-checks=on",
    "-Cembed-bitcode=no",
];
const OPTIMISED: [&str; 2] = ["-Copt-level=2", "-Cdebug-assertions=on"];

struct Builder<'a> {
    rustc: &'a Rustc,
    job: &'a Job<'a>,
    session: &'a Session,
    suite: &'a TestSuite,
    outline: &'a Outline,
    scratch: Scratch,
    /// With its given modules declared.
    solution: Source,
    /// The suite's files, with only the tests that are wanted.
    texts: Vec<String>,
    /// libtest runs tests in the order of their names, and these sort first and last.
    hooks: [String; 2],
    nonce: u64,
}

pub fn compiled_as(file: &SuiteFile) -> String {
    format!("{FOLDER}/{}", within_folder(file))
}

pub fn build<'a>(
    rustc: &'a Rustc,
    job: Job<'a>,
    session: &'a Session,
    suite: &'a TestSuite,
    outline: &Outline,
) -> Result<TestExecutables<'a>, BuildError> {
    let texts = Excerpt::of(&job, suite, outline).texts();
    let texts: Vec<_> = texts.iter().map(|text| rewrite::with_library_macros(text, &job)).collect();
    let (scratch, nonce) = (Scratch::new()?, nonce());
    let linked = given::link(&job, true).map_err(|failure| BuildError::Failed(failure, Vec::new()))?;
    linked.write_modules(&scratch)?;
    let solution = job.source.with_root(linked.source);
    let hooks = [format!("A0grader{nonce}"), format!("\u{2A6D6}grader{nonce}")];
    let builder =
        Builder { rustc, job: &job, session, suite, outline, scratch, solution, texts, hooks, nonce };
    builder.write_suite()?;
    let is_wanted = |target: &&Target| {
        let has_unseen = !outline.opaque.is_empty();
        has_unseen
            || outline.tests.iter().any(|test| test.target == target.file && job.takes_test(&test.path))
    };
    let (apart, inside): (Vec<_>, Vec<_>) =
        outline.targets.iter().filter(is_wanted).partition(|target| target.mount == Mount::Apart);
    let mut executables = builder.build_inside(&inside)?;
    executables.extend(builder.build_apart(&apart)?);
    let Builder { scratch, hooks, .. } = builder;
    Ok(TestExecutables { rustc, job, session, suite, built: scratch, executables, hooks })
}

impl Builder<'_> {
    fn write_suite(&self) -> std::io::Result<()> {
        self.scratch.write(HOOKS_FILE, include_str!("drivers/hooks.rs"))?;
        for (file, text) in self.suite.files.iter().zip(&self.texts) {
            self.scratch.write_program(&compiled_as(file), text.as_bytes())?;
        }
        // For `include_str!`, from the file that holds it and from the package's folder.
        for (path, content) in &self.suite.data {
            self.scratch.write_program(&format!("{FOLDER}/{path}"), content)?;
        }
        self.suite.working_files().try_for_each(|(path, content)| self.scratch.write_program(&path, content))
    }

    fn write_solution(&self, source: &Source, ending: &str) -> std::io::Result<()> {
        self.scratch.write(diagnostics::FILE, format!("{}\n{ending}", source.root()))?;
        source
            .modules()
            .iter()
            .try_for_each(|module| self.scratch.write_program(&module.name, module.text.as_bytes()))
    }

    /// All unit tests are one program.
    fn build_inside(&self, targets: &[&Target]) -> Result<Vec<Executable>, BuildError> {
        if targets.is_empty() {
            return Ok(Vec::new());
        }
        let mut source = solution::without_own_tests(&self.solution, self.suite);
        let (name, mut executables) = (format!("unit{EXE_SUFFIX}"), Vec::new());
        for target in targets {
            let path = if let Mount::Inside(path) = &target.mount { &path[..] } else { &[] };
            let module = format!("{TESTS_MODULE}_{}", target.file);
            let declaration = self.declaration(&compiled_as(&self.suite.files[target.file]), &module);
            source = solution::with_child(&source, path, &declaration)
                .ok_or_else(|| self.missing_module(target, path))?;
            let modules = path.iter().chain([&module]).map(|step| format!("{step}::")).collect();
            executables.push(Executable { name: name.clone(), modules, target: (*target).clone() });
        }
        let alias = self.outline.crate_name.iter().map(|name| format!("extern crate self as {name};"));
        let names_itself =
            |name: &String| self.texts.iter().any(|text| super::targets::is_named_in(text, name));
        let alias: String = alias.filter(|_| self.outline.crate_name.iter().any(names_itself)).collect();
        self.write_solution(&source, &(self.hook_tests() + &alias))?;
        self.compile(diagnostics::FILE, &["--test", "--crate-name=solution", "-o", &name])?;
        Ok(executables)
    }

    fn build_apart(&self, targets: &[&Target]) -> Result<Vec<Executable>, BuildError> {
        let Some(crate_name) = self.outline.crate_name.as_ref().filter(|_| !targets.is_empty()) else {
            return Ok(Vec::new());
        };
        self.write_solution(&self.solution, "")?;
        self.compile(diagnostics::FILE, &["--crate-type=lib", "--crate-name", crate_name, "-o", LIBRARY])?;
        let mut executables = Vec::new();
        for target in targets {
            let (file, name) =
                (compiled_as(&self.suite.files[target.file]), format!("tests{}{EXE_SUFFIX}", target.file));
            self.scratch.write_program(
                &file,
                format!("{}\n{}", self.texts[target.file], self.hook_tests()).as_bytes(),
            )?;
            let library = format!("--extern={crate_name}={LIBRARY}");
            self.compile(&file, &["--test", "--crate-name=tests", &library, "-o", &name])?;
            executables.push(Executable { name, modules: String::new(), target: (*target).clone() });
        }
        Ok(executables)
    }

    /// By its whole path, which means the same in every module.
    fn declaration(&self, file: &str, module: &str) -> String {
        format!("#[path = {:?}] mod {module};", self.scratch.path().join(file))
    }

    fn hook_tests(&self) -> String {
        let (module, [first, last]) = (format!("__grader_{}", self.nonce), &self.hooks);
        // The constant takes any attribute that was left dangling.
        format!(
            "const _: () = (); mod {RUNNER_MODULE} {{ pub extern crate std; }} {}\n\
             #[test] fn {first}() {{ {module}::open() }} #[test] fn {last}() {{ {module}::close() }}\n",
            self.declaration(HOOKS_FILE, &module)
        )
    }

    fn missing_module(&self, target: &Target, path: &[String]) -> BuildError {
        let own = self.outline.tests.iter().filter(|test| test.target == target.file);
        let paths: Vec<_> = own.map(|test| &test.path).collect();
        let taking =
            self.job.selections().filter(|(_, selection)| paths.iter().any(|path| selection.takes(path)));
        let summary = format!("cannot find the module `{}`, which has tests of its own", path.join("::"));
        let message = |(check, _)| CompilerMessage {
            is_error: true,
            text: format!("error: {summary}"),
            summary: summary.clone(),
            blame: Blame::Test { check, file: target.file, line: 1 },
            missing: path.last().cloned(),
            ..CompilerMessage::default()
        };
        misfits::as_error(self.job, taking.map(message).collect())
    }

    fn compile(&self, file: &str, own_flags: &[&str]) -> Result<(), BuildError> {
        let (job, libraries) = (self.job, self.rustc.libraries(self.job.settings)?);
        let optimised = OPTIMISED.iter().filter(|_| job.settings.optimise);
        let flags = FLAGS.iter().chain(discover::TARGET_FLAGS).chain(optimised).chain(own_flags);
        let mut args: Vec<OsString> = [&file].into_iter().chain(flags).map(OsString::from).collect();
        args.push(format!("--edition={}", job.settings.edition).into());
        args.push(format!("--remap-path-prefix={}=", self.scratch.path().display()).into());
        // The stand-in for a broken task calls into the harness.
        let harness = self.rustc.harness_folder()?;
        args.push(harness_flag(harness));
        args.extend(libraries.flags.iter().cloned());
        let budget = build_budget(job.limits);
        let readable: Vec<PathBuf> = [self.rustc.readable(harness), libraries.readable.clone()].concat();
        let launch = Launch {
            program: &self.rustc.installation.program,
            args,
            env: cargo_variables(self.outline.crate_name.as_deref().unwrap_or("solution")),
            readable: &readable,
            may_fork: true,
            most_memory: budget.memory.saturating_add(1024 * MEGABYTE),
        };
        let reply = Process::run(&launch, &self.scratch, budget, self.session.cancel())?;
        let found = diagnostics::read(&reply.printed.stderr);
        crates::confirm_loaded(job.settings, &found)?;
        let errors: Vec<_> = found.iter().filter(|found| found.is_error()).collect();
        match reply.stop {
            Some(Stop::Exited(0)) => Ok(()),
            Some(Stop::Exited(1)) if !errors.is_empty() => Err(self.explain(&errors)),
            stop => Err(interrupted_build(stop.unwrap_or(Stop::Reply), &reply.printed.stderr, job.limits)),
        }
    }

    fn explain(&self, errors: &[&Diagnostic]) -> BuildError {
        let found = misfits::messages(self.job, self.suite, self.outline, errors, compiled_as);
        let is_in_suite = |error: &Diagnostic| {
            self.suite.files.iter().any(|file| error.line_in(&compiled_as(file)).is_some())
        };
        let own: Vec<_> = errors.iter().filter(|error| error.has_place() && !is_in_suite(error)).collect();
        if !own.is_empty() {
            BuildError::Failed(
                BuildFailure::Rejected,
                own.iter().map(|error| error.about_solution(self.job.source)).collect(),
            )
        } else if found.is_empty() {
            ToolError::Internal(format!("rustc failed: {}", errors[0].about_solution(self.job.source).text))
                .into()
        } else {
            misfits::as_error(self.job, found)
        }
    }
}

/// The package's folder is the current one, both while the tests are built and while they run.
pub fn cargo_variables(name: &str) -> Vec<(&'static str, OsString)> {
    let values = [
        ("CARGO_MANIFEST_DIR", "."),
        ("CARGO_TARGET_TMPDIR", "."),
        ("CARGO_PKG_NAME", name),
        ("CARGO_CRATE_NAME", name),
        ("CARGO_PKG_VERSION", "0.1.0"),
    ];
    values.into_iter().map(|(variable, value)| (variable, value.into())).collect()
}
