//! A course's own Rust tests.
//!
//! A plain suite is built `inline`, as a module of the solution. Any other is built `apart`, as Cargo would.

mod apart;
mod attributes;
pub(super) mod debug_text;
mod excerpt;
mod find;
mod inline;
mod libtest;
mod misfits;
pub mod project;
mod rewrite;
mod sides;
mod solution;
mod targets;

pub use inline::InlineTests;

use self::excerpt::Excerpt;
use self::find::{Certainty, Outline};
use self::inline::{INLINE_FILE, TESTS_MODULE};
use self::targets::Mount;
use super::syntax::Syntax;
use super::{Rustc, build as with_calls};
use crate::course::BuildSettings;
use crate::course::test_suite::{ListedTest, Selection, SuiteFile, TestSuite};
use crate::language::names::Names;
use crate::language::test_suite::{ListError, SuiteReader};
use crate::language::{BuildError, BuildFailure, Built, Job, Mismatch, Session};
use crate::source::Source;
use crate::value::Value;

pub struct RustSuites;

impl SuiteReader for RustSuites {
    fn as_support(&self, job: &Job, suite: &TestSuite) -> String {
        let mut support = job.support.unwrap_or_default().to_owned();
        let Ok(outline) = Outline::of(suite, job.settings) else { return support };
        for (index, text) in Excerpt::of(job, suite, &outline).texts().iter().enumerate() {
            let module =
                rewrite::as_support(text, outline.crate_name.as_deref(), outline.mount_of(index), job);
            let number = if index == 0 { String::new() } else { index.to_string() };
            support += &format!("\nmod {TESTS_MODULE}{number} {{\n{module}\n}}");
        }
        support
    }

    fn code(&self, suite: &TestSuite, settings: &BuildSettings, path: &str, line: Option<usize>) -> String {
        let tests = Outline::of(suite, settings).map(|outline| outline.tests).unwrap_or_default();
        tests.iter().find(|test| test.path == path).map(|test| test.code(suite, line)).unwrap_or_default()
    }

    fn example(&self, suite: &TestSuite, settings: &BuildSettings, selection: &Selection) -> Option<String> {
        let tests = Outline::of(suite, settings).ok()?.tests;
        Some(tests.iter().find(|test| selection.takes(&test.path))?.code(suite, None))
    }

    fn sides(&self, code: &str, printed: [&str; 2]) -> [Value; 2] {
        sides::expected_and_actual(code, printed)
    }

    fn mismatch(&self, job: &Job, file: &SuiteFile, line: usize, missing: Names) -> Mismatch {
        let code = file.text.lines().nth(line - 1).unwrap_or_default().trim();
        let (mentions, mut signatures) =
            (Syntax::of(code).mentioned(), Syntax::of(job.model.unwrap_or_default()).signatures());
        signatures.retain(|(name, _)| mentions.contains(name));
        Mismatch {
            call: Some(format!("// {}:{line}\n{code}", file.path)),
            signatures: signatures.into_iter().map(|(_, signature)| signature).collect(),
            missing: missing.into_iter().collect(),
            ..Mismatch::default()
        }
    }

    fn as_judged(&self, job: &Job, suite: &TestSuite) -> Option<Source> {
        solution::depends_on_test_build(job.source, suite)
            .then(|| solution::with_both_builds(job.source, suite))
    }

    fn message(&self, printed: &str) -> String {
        printed.replace(&rewrite::macro_prefix(), "").replace(INLINE_FILE, "tests.rs")
    }
}

/// Builds the solution with its calls, and with its tests in whichever way they compile.
pub fn build<'a>(rustc: &'a Rustc, job: Job<'a>, session: &'a Session) -> Result<Built<'a>, BuildError> {
    let Some(suite) = job.suite() else {
        return with_calls::build(rustc, job, session, &InlineTests::default());
    };
    let outline =
        Outline::of(suite, job.settings).map_err(|problem| BuildError::BrokenKata(problem.to_string()))?;
    let inline = || with_calls::build(rustc, job, session, &InlineTests::of(&job, suite, &outline));
    let apart = || {
        let mut built = with_calls::build(rustc, job, session, &InlineTests::default())?;
        built.program.host_tests(apart::build(rustc, job, session, suite, &outline)?);
        Ok(built)
    };
    // A trace or a set of mutants has wrapped the call, and needs the test to run inside it.
    let is_wrapped =
        job.calls().any(|(_, check, call)| check.selection().is_some_and(|it| it.call() != call));
    let is_apart = outline.has_mount(|mount| *mount == Mount::Apart);
    match (outline.can_inline, is_wrapped) {
        (false, true) => Err(BuildError::Failed(BuildFailure::Rejected, Vec::new())),
        (false, false) => apart(),
        (true, true) => inline(),
        _ if outline.certainty > Certainty::Complete => or_else(apart(), inline, true),
        _ if is_apart => or_else(inline(), apart, false),
        _ if solution::depends_on_test_build(job.source, suite) => or_else(apart(), inline, true),
        _ => inline(),
    }
}

/// If neither way compiles, the one that fails fewer checks tells why.
fn or_else<'a>(
    first: Result<Built<'a>, BuildError>,
    second: impl FnOnce() -> Result<Built<'a>, BuildError>,
    retries_rejection: bool,
) -> Result<Built<'a>, BuildError> {
    let Err(error) = first else { return first };
    let Some(blamed) = misfits::blamed_checks(&error) else {
        // Its own code for tests need not compile.
        let is_rejected = matches!(error, BuildError::Failed(BuildFailure::Rejected, _));
        return if is_rejected && retries_rejection { second() } else { Err(error) };
    };
    second().map_err(|other| match misfits::blamed_checks(&other) {
        Some(fewer) if !fewer.is_empty() && fewer.len() < blamed.len() => other,
        _ => error,
    })
}

pub fn list_tests(rustc: &Rustc, job: Job, session: &Session) -> Result<Vec<ListedTest>, ListError> {
    let Some(suite) = job.suite() else { return Ok(Vec::new()) };
    let outline = Outline::of(suite, job.settings).map_err(ListError::Refused)?;
    // With no solution to build it with, the text is all there is to go by.
    let has_no_solution = job.source.root().is_empty();
    if outline.certainty == Certainty::Complete
        || (outline.certainty == Certainty::Probable && has_no_solution)
    {
        return Ok(outline.tests.iter().map(|test| outline.listed(&test.path)).collect());
    }
    match apart::build(rustc, job, session, suite, &outline) {
        Ok(executables) => {
            let mut paths = executables.list()?;
            // libtest sorts them by name, and a learner meets them as they were written.
            let place = |path: &String| {
                outline.tests.iter().position(|test| test.path == *path).unwrap_or(usize::MAX)
            };
            paths.sort_by_key(place);
            let skipped = outline.tests.iter().map(|test| &test.path).filter(|path| !job.takes_test(path));
            Ok(paths.iter().chain(skipped).map(|path| outline.listed(path)).collect())
        }
        Err(error) => Err(ListError::from(error)),
    }
}
