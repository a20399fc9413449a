//! Builds a kata's test functions into the solution, and reads how one failed.

mod debug_text;
pub use debug_text::value_of;
mod failure;
mod rewrite;

pub use failure::{TestFailure, test_failure};

use super::diagnostics::Diagnostic;
use super::outline;
use crate::course::test_functions::{RUNNER_MODULE, TESTS_FILE, TESTS_MODULE};
use crate::language::{Job, Mismatch, ToolError, words};
use crate::sandbox::Scratch;

const RUNNER_FILE: &str = "grader_run.rs";

/// Writes the files that the tests need, and returns what must follow the solution's last line.
pub(super) fn write(job: &Job, scratch: &Scratch) -> Result<String, ToolError> {
    let Some(tests) = job.tests() else { return Ok(String::new()) };
    scratch.write(RUNNER_FILE, include_str!("../harness/assertions.rs"))?;
    scratch.write(TESTS_FILE, rewrite::with_library_macros(&rewrite::as_plain_module(tests, job), job))?;
    let modules = [(RUNNER_FILE, RUNNER_MODULE), (TESTS_FILE, TESTS_MODULE)];
    let modules = modules.map(|(file, module)| format!("#[path = \"{file}\"] mod {module};\n")).concat();
    // In this edition, the path of a `use` starts at the crate's root.
    let is_free = |name: &&String| {
        job.settings.edition == "2015" && !outline::declared(job.source.root()).contains(*name)
    };
    let alias = tests.crate_name.as_ref().filter(is_free).map(|name| format!("use crate as {name};\n"));
    Ok(modules + &alias.unwrap_or_default())
}

/// With the line of tests.rs for its call, if the error is there.
pub(super) fn placed(job: &Job, error: &Diagnostic, mut mismatch: Mismatch) -> Mismatch {
    let Some((tests, line)) = job.tests().zip(error.line_in(TESTS_FILE)) else { return mismatch };
    let code = tests.text.lines().nth(line - 1).unwrap_or_default().trim();
    let (mentions, mut signatures) = (words(code), outline::signatures(job.model.unwrap_or_default()));
    signatures.retain(|(name, _)| mentions.contains(name));
    for name in &mut mismatch.missing {
        *name = name.rsplit("::").next().unwrap_or_default().to_owned();
    }
    // A type that only lacks a trait is named by the same error as a missing method.
    let declared = outline::declared(job.source.root());
    mismatch.missing.retain(|name| !declared.contains(name) || name.starts_with(char::is_lowercase));
    Mismatch {
        call: Some(format!("// {TESTS_FILE}:{line}\n{code}")),
        signatures: signatures.into_iter().map(|(_, signature)| signature).collect(),
        missing: mismatch.missing,
        ..Mismatch::default()
    }
}

/// The tests as a module of support code, through which rules can follow what the kata reaches.
pub fn as_support(job: &Job) -> Option<String> {
    let tests = rewrite::as_plain_module(job.tests()?, job);
    Some(format!("{}\nmod {TESTS_MODULE} {{\n{tests}\n}}", job.support.unwrap_or_default()))
}
