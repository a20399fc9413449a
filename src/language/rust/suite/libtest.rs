//! Asks the programs that `rustc --test` made for their tests, and runs those one by one.

use std::ffi::OsString;
use std::time::Duration;

use super::apart::{cargo_variables, compiled_as};
use super::targets::Target;
use crate::course::test_suite::{TestRequest, TestSuite};
use crate::course::{Case, Limits};
use crate::language::program::{build_budget, fault_of, nonce};
use crate::language::rust::runner::is_stub;
use crate::language::rust::{Rustc, diagnostics};
use crate::language::test_suite::{TestEnding, TestHost};
use crate::language::{Fault, Job, Run, Session, ToolError};
use crate::sandbox::{Budget, Launch, MEGABYTE, Process, Reply, Scratch, Stop, says_out_of_memory};
use crate::value::Value;

const STACK: u64 = 64 * MEGABYTE;
const SPARE_MEMORY: u64 = 8 * MEGABYTE;
/// What a test may reserve beyond its limit, as long as it does not touch it.
const UNTOUCHED_MEMORY: u64 = (16 << 10) * MEGABYTE;
/// For libtest's own words, and the report of a panic.
const SPARE_OUTPUT: usize = 200 << 10;

pub struct TestExecutables<'a> {
    pub rustc: &'a Rustc,
    pub job: Job<'a>,
    pub session: &'a Session,
    pub suite: &'a TestSuite,
    pub built: Scratch,
    pub executables: Vec<Executable>,
    /// The tests of `drivers/hooks.rs`.
    pub hooks: [String; 2],
}

/// Where one target's tests are found.
pub struct Executable {
    pub name: String,
    /// What libtest's names for them start with.
    pub modules: String,
    pub target: Target,
}

struct Panic<'a> {
    file: &'a str,
    line: Option<usize>,
    message: &'a str,
}

impl Executable {
    fn prefix(&self) -> String {
        self.target.prefix.iter().map(|step| format!("{step}::")).collect()
    }
}

impl TestExecutables<'_> {
    /// Each test's path.
    pub fn list(&self) -> Result<Vec<String>, ToolError> {
        let mut paths = Vec::new();
        for executable in &self.executables {
            let reply =
                self.start(executable, &["--list", "--format=terse"], "", 0, build_budget(self.job.limits))?;
            if reply.stop != Some(Stop::Exited(0)) {
                return Err(ToolError::Internal(format!(
                    "the tests did not start: {}",
                    reply.printed.stderr
                )));
            }
            for name in reply.text().lines().filter_map(|line| line.strip_suffix(": test")) {
                let own = name
                    .strip_prefix(&executable.modules)
                    .filter(|_| self.hooks.iter().all(|hook| hook != name));
                paths.extend(own.map(|own| executable.prefix() + own));
            }
        }
        Ok(paths)
    }

    fn start(
        &self,
        executable: &Executable,
        args: &[&str],
        input: &str,
        seed: i64,
        budget: Budget,
    ) -> Result<Reply, ToolError> {
        let (scratch, harness) = (Scratch::new()?, self.rustc.harness_folder()?);
        for (path, content) in self.suite.working_files() {
            scratch.write_program(&path, content)?;
        }
        let libraries = std::env::join_paths([harness, &self.rustc.installation.libraries]);
        let variable = match std::env::consts::OS {
            "windows" => "PATH",
            "macos" => "DYLD_LIBRARY_PATH",
            _ => "LD_LIBRARY_PATH",
        };
        let mut env = cargo_variables(&self.suite.kata_id);
        env.push((variable, libraries.map_err(|error| ToolError::Internal(error.to_string()))?));
        env.push(("RUST_MIN_STACK", STACK.to_string().into()));
        env.push(("PROPTEST_RNG_SEED", seed.to_string().into()));
        env.push(("PROPTEST_DISABLE_FAILURE_PERSISTENCE", "1".into()));
        let program = self.built.path().join(&executable.name);
        let launch = Launch {
            program: &program,
            args: args.iter().map(OsString::from).collect(),
            env,
            readable: &[self.rustc.readable(harness), vec![program.clone()]].concat(),
            may_fork: false,
            most_memory: budget.memory.saturating_add(UNTOUCHED_MEMORY),
        };
        let mut process = Process::spawn(&launch, &scratch)?;
        process.judge_memory_at_peak(STACK);
        let reply = process.exchange(input, |_| false, budget, self.session.cancel())?;
        if reply.stop == Some(Stop::Cancelled) { Err(ToolError::Cancelled) } else { Ok(reply) }
    }

    /// `None` if the executable has no test of this name.
    fn run_named(
        &self,
        executable: &Executable,
        name: &str,
        case: &Case,
        limits: Limits,
        time_ms: u64,
    ) -> Result<Option<Run>, ToolError> {
        let output = limits.output_kb.saturating_mul(1024);
        let budget = Budget {
            cpu: Duration::from_millis(time_ms),
            memory: limits.memory_mb.saturating_mul(MEGABYTE).saturating_add(SPARE_MEMORY),
            output,
            reply: usize::try_from(output).unwrap_or(usize::MAX).saturating_add(SPARE_OUTPUT),
        };
        let (nonce, [first, last]) = (nonce().to_string(), &self.hooks);
        let args = [
            "--exact",
            "--include-ignored",
            "--nocapture",
            "--test-threads=1",
            "--color=never",
            first,
            name,
            last,
        ];
        let seed = TestRequest::of(case).map_or(0, |request| request.seed);
        let reply = self.start(executable, &args, &format!("{nonce}\n"), seed, budget)?;
        let text = reply.text().into_owned();
        if text.trim_start().starts_with("running 2 tests") {
            return Ok(None);
        }
        let mut pieces = text.split(&nonce);
        let (transcript, report) = (pieces.next().unwrap_or_default(), pieces.next());
        let (mut printed, own) = (reply.printed, own_part(transcript, name, last));
        let must_panic = own.starts_with(" - should panic");
        printed.stdout = own.split_once(" ... ").map_or("", |(_, printed)| printed).to_owned();
        let outcome = match (reply.stop, report) {
            _ if printed.stdout.len() as u64 > output => Err(Fault::Output { limit_kb: limits.output_kb }),
            (Some(Stop::Exited(code @ (0 | 101))), Some(report)) => {
                self.judge(executable, case, code == 0, must_panic, Panic::read(report))
            }
            _ if printed.stderr.contains("has overflowed its stack") => Err(Fault::StackOverflow),
            _ if says_out_of_memory(&printed.stderr) => Err(Fault::Memory { limit_mb: limits.memory_mb }),
            (stop, _) => Err(fault_of(
                stop.filter(|stop| *stop != Stop::Reply).unwrap_or(Stop::Output),
                limits,
                budget,
            )),
        };
        Ok(Some(match outcome {
            Ok(value) => Run { value: Some(value), printed, ..Run::default() },
            Err(fault) => {
                let thrown = match &fault {
                    Fault::Panic { message, .. } if !is_stub(message) => Some(message.clone()),
                    _ => None,
                };
                Run { fault: Some(fault), thrown, printed, ..Run::default() }
            }
        }))
    }

    /// Gives what the same test gives when the runner calls it as a function.
    fn judge(
        &self,
        executable: &Executable,
        case: &Case,
        has_passed: bool,
        must_panic: bool,
        panic: Option<Panic>,
    ) -> Result<Value, Fault> {
        let failed = |line, message, sides| Ok(TestEnding::Failed { line, message, sides }.value());
        let Some(panic) = panic else {
            return match (has_passed, must_panic) {
                (true, _) if case.panics.is_some() => Err(self.crash(&Panic {
                    file: "",
                    line: None,
                    message: case.panics.as_deref().unwrap_or_default(),
                })),
                (true, _) => Ok(TestEnding::Passed.value()),
                (false, true) => failed(None, "The test should have panicked.", None),
                (false, false) => failed(None, "The test returned a failure.", None),
            };
        };
        let is_in_suite = self.suite.files.iter().any(|file| compiled_as(file) == panic.file);
        match &case.panics {
            // It was caught, and the test went on to its end.
            Some(part) if !has_passed && panic.message.contains(part) => Ok(TestEnding::Passed.value()),
            Some(_) => Err(self.crash(&panic)),
            None if has_passed && !(must_panic && is_stub(panic.message)) => Ok(TestEnding::Passed.value()),
            None if is_stub(panic.message) || !(is_in_suite || must_panic) => Err(self.crash(&panic)),
            None => {
                let line = panic
                    .line
                    .filter(|_| panic.file == compiled_as(&self.suite.files[executable.target.file]));
                let (message, sides) =
                    panic.sides().map_or((panic.message, None), |(message, sides)| (message, Some(sides)));
                failed(line, message, sides)
            }
        }
    }

    fn crash(&self, panic: &Panic) -> Fault {
        let file = diagnostics::file_named(self.job.source, panic.file);
        Fault::Panic {
            message: panic.message.to_owned(),
            file: file.unwrap_or_default(),
            line: file.and(panic.line),
        }
    }
}

impl TestHost for TestExecutables<'_> {
    fn run(&self, case: &Case, limits: Limits, time_ms: u64) -> Result<Run, ToolError> {
        let path = case.name.as_deref().unwrap_or_default();
        for executable in &self.executables {
            let Some(own) = path.strip_prefix(&executable.prefix()) else { continue };
            if let Some(run) =
                self.run_named(executable, &format!("{}{own}", executable.modules), case, limits, time_ms)?
            {
                return Ok(run);
            }
        }
        let message = "With this solution, the suite has no such test.";
        Ok(Run {
            value: Some(TestEnding::Failed { line: None, message, sides: None }.value()),
            ..Run::default()
        })
    }
}

/// What follows the test's name in libtest's transcript, up to its word on the result.
fn own_part<'t>(transcript: &'t str, name: &str, last_hook: &str) -> &'t str {
    let own = transcript.split_once(&format!("test {name}")).map_or("", |(_, rest)| rest);
    let Some((own, _)) = own.rsplit_once(&format!("\ntest {last_hook}")) else { return own };
    own.strip_suffix("ok").or(own.strip_suffix("FAILED")).unwrap_or(own)
}

impl<'a> Panic<'a> {
    fn read(report: &'a str) -> Option<Panic<'a>> {
        let mut lines = report.splitn(3, '\n');
        Some(Panic { file: lines.next()?, line: lines.next()?.parse().ok(), message: lines.next()? })
    }

    /// The test's own words, and the two sides of its `assert_eq!`.
    fn sides(&self) -> Option<(&'a str, [&'a str; 2])> {
        let (message, sides) =
            self.message.strip_prefix("assertion `left == right` failed")?.rsplit_once("\n  left: ")?;
        Some((message.strip_prefix(": ").unwrap_or(message), sides.split_once("\n right: ")?.into()))
    }
}
