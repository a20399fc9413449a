//! The quick way to build a suite: as a module of the solution, whose tests the runner calls as functions.

use std::fmt::Write;

use super::excerpt::Excerpt;
use super::find::Outline;
use super::misfits;
use super::rewrite;
use crate::course::test_suite::TestSuite;
use crate::language::rust::diagnostics::Diagnostic;
use crate::language::rust::syntax::Syntax;
use crate::language::{CompilerMessage, Job, ToolError};
use crate::sandbox::Scratch;

/// What a build calls the module that holds tests.rs, and the one that runs a test.
pub const TESTS_MODULE: &str = "__grader_tests";
pub const RUNNER_MODULE: &str = "__grader_run";
/// A solution may have a `tests.rs` of its own.
pub const INLINE_FILE: &str = "grader_tests.rs";
const RUNNER_FILE: &str = "grader_run.rs";

/// The module takes nothing from the solution, and gives the tests a path to the library's macros.
const RUNNER_IMPORTS: &str = "pub extern crate std;\nuse self::std::prelude::v1::*;\nuse ::grader_harness::assertions::{Failure, absent, run};\n";

/// What a suite adds to the build of a solution with its calls.
#[derive(Default)]
pub struct InlineTests<'a> {
    /// `None` if the tests are built apart, or there are none.
    suite: Option<(&'a TestSuite, &'a Outline)>,
    /// The tests as they are compiled.
    text: String,
}

impl<'a> InlineTests<'a> {
    pub fn of(job: &Job, suite: &'a TestSuite, outline: &'a Outline) -> InlineTests<'a> {
        let excerpt = Excerpt::of(job, suite, outline).texts().swap_remove(0);
        let module = rewrite::as_plain_module(&excerpt, outline.crate_name.as_deref(), job);
        InlineTests { suite: Some((suite, outline)), text: rewrite::with_library_macros(&module, job) }
    }

    /// Writes the files that the tests need, and returns what must follow the solution's last line.
    pub fn write(&self, job: &Job, scratch: &Scratch) -> Result<String, ToolError> {
        let Some(suite) = job.suite() else { return Ok(String::new()) };
        // A macro of the solution's may read one.
        for (path, content) in suite.working_files() {
            scratch.write_program(&path, content)?;
        }
        scratch.write(RUNNER_FILE, self.entries(job))?;
        let mut declarations = format!("#[path = \"{RUNNER_FILE}\"] mod {RUNNER_MODULE};\n");
        for (_, selection) in job.selections() {
            let _ = writeln!(declarations, "use self::{RUNNER_MODULE}::{};", selection.entry);
        }
        let Some((_, outline)) = self.suite else { return Ok(declarations) };
        let file = INLINE_FILE;
        scratch.write(file, &self.text)?;
        let _ = writeln!(declarations, "#[path = \"{file}\"] mod {TESTS_MODULE};");
        // In this edition, the path of a `use` starts at the crate's root.
        let is_free = |name: &&String| {
            job.settings.edition == "2015" && !Syntax::of(job.source.root()).declared().contains(*name)
        };
        declarations.extend(
            outline.crate_name.as_ref().filter(is_free).map(|name| format!("use crate as {name};\n")),
        );
        Ok(declarations)
    }

    /// One function for each check, so that the compiler's record of calls tells what each part reaches.
    fn entries(&self, job: &Job) -> String {
        let mut text = RUNNER_IMPORTS.to_owned();
        for (_, selection) in job.selections() {
            let _ =
                writeln!(text, "pub fn {}(test: (String, Vec<i64>)) -> Option<Failure> {{", selection.entry);
            let tests = self.suite.iter().flat_map(|(_, outline)| &outline.tests);
            for test in tests.filter(|test| selection.takes(&test.path)) {
                let function = format!("crate::{TESTS_MODULE}::{}", test.path);
                let call = match test.should_panic {
                    Some(_) => format!("{function}(); return None"),
                    None => format!("return run({function})"),
                };
                let _ = writeln!(text, "if test.0 == {:?} {{ {call}; }}", test.path);
            }
            text += "absent()\n}\n";
        }
        text
    }

    /// One for each of the errors that lies in the tests, and each check that it concerns.
    pub fn messages(&self, job: &Job, errors: &[&Diagnostic]) -> Vec<CompilerMessage> {
        let Some((suite, outline)) = self.suite else { return Vec::new() };
        misfits::messages(job, suite, outline, errors, |_| INLINE_FILE.to_owned())
    }

    pub fn holds(&self, error: &Diagnostic) -> bool {
        error.line_in(INLINE_FILE).is_some()
    }
}
