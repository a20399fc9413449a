//! A course's own Haskell tests: hspec, tasty, HUnit, QuickCheck and Hedgehog.
//!
//! The suite is loaded beside the solution. Its imports of a framework lead to a stand-in from `drivers/`,
//! whose runner hands the tests over in place of running them.

mod drivers;
mod entry;
mod misfits;
mod modules;
pub mod project;
mod reach;
pub(super) mod shown;

pub use drivers::Drivers;
pub use modules::{LoadedSuite, import_of_entries};

use super::syntax::Syntax;
use super::syntax::lexer::Kind;
use super::{Ghc, build, diagnostics};
use crate::course::test_suite::{ListedTest, SuiteFile, TestSuite};
use crate::course::{BuildSettings, Case, Check};
use crate::language::names::Names;
use crate::language::test_suite::{ListError, SuiteReader};
use crate::language::{CompilerMessage, Fault, Job, Mismatch, Session};
use crate::language_id::Language;
use crate::source::{LineIndex, Source};
use crate::value::{Type, Value};

/// The call that gives each test's labels.
const LISTING: &str = "__grader_list";
const MOST_SHOWN_LINES: usize = 12;

pub struct HaskellSuites;

impl SuiteReader for HaskellSuites {
    fn as_support(&self, job: &Job, suite: &TestSuite) -> String {
        reach::as_support(job, suite)
    }

    fn code(&self, suite: &TestSuite, _: &BuildSettings, path: &str, line: Option<usize>) -> String {
        let label = path.rsplit('/').next().unwrap_or_default();
        let mut labelled = Vec::new();
        for file in &suite.files {
            let syntax = Syntax::of(&file.text);
            let labels = syntax.tokens.iter().filter(|token| match token.kind {
                Kind::String => shown::unquoted(token.text).is_some_and(|text| text == label),
                _ => token.indent == 1 && token.text == label,
            });
            for first in labels.map(|token| token.position.line) {
                let code = statement_at(&syntax, first).unwrap_or_default();
                match line.filter(|line| (first..first + code.lines().count()).contains(line)) {
                    Some(line) => return statement_at(&syntax, line).unwrap_or(code),
                    None => labelled.push(code),
                }
            }
        }
        // The label may stand in a table of cases, apart from the assertion. A line tells no file.
        let failing = line.filter(|_| suite.files.len() == 1);
        let assertion = failing.and_then(|line| statement_at(&Syntax::of(&suite.root().text), line));
        Vec::from_iter(labelled.into_iter().take(1).chain(assertion)).join("\n")
    }

    fn sides(&self, _: &str, printed: [&str; 2]) -> [Value; 2] {
        printed.map(shown::value_of)
    }

    fn has_properties(&self, suite: &TestSuite) -> bool {
        let is_for_properties = |module: &str| module.contains("QuickCheck") || module.contains("Hedgehog");
        entry::imported_modules(&suite.files).into_iter().any(is_for_properties)
    }

    fn mismatch(&self, job: &Job, file: &SuiteFile, line: usize, missing: Names) -> Mismatch {
        let code = file.text.lines().nth(line - 1).unwrap_or_default().trim();
        let asked_about = if missing.is_empty() { Syntax::of(code).mentioned() } else { missing.clone() };
        let mut signatures = Syntax::of(job.model.unwrap_or_default()).signatures();
        signatures.retain(|(name, _)| asked_about.contains(name));
        Mismatch {
            call: Some(format!("-- {}:{line}\n{code}", file.path)),
            signatures: signatures.into_iter().map(|(_, signature)| signature).collect(),
            missing: missing.into_iter().collect(),
            ..Mismatch::default()
        }
    }

    fn misfit(&self, job: &Job, complaint: &str) -> (Mismatch, Vec<CompilerMessage>) {
        let found = diagnostics::read(complaint);
        let Some(suite) = job.suite().filter(|_| !found.is_empty()) else {
            let (summary, text) =
                (complaint.lines().next().unwrap_or_default().to_owned(), complaint.to_owned());
            return (
                Mismatch::default(),
                vec![CompilerMessage { is_error: true, summary, text, ..Default::default() }],
            );
        };
        misfits::mismatch(job, suite, &Vec::from_iter(&found))
    }
}

/// The line, and those below it that are indented further.
fn statement_at(syntax: &Syntax, line: usize) -> Option<String> {
    let start = syntax.tokens.iter().position(|token| token.position.line == line)?;
    let (first, rest) = syntax.tokens[start..].split_first()?;
    let inside = rest.iter().take_while(|token| token.indent > first.indent);
    let last =
        inside.take_while(|token| token.position.line < line + MOST_SHOWN_LINES).last().unwrap_or(first);
    let line_start = LineIndex::new(syntax.text).bytes(line)?.start;
    Some(textwrap::dedent(&syntax.text[line_start..last.bytes().end]))
}

pub fn list_tests(ghc: &Ghc, job: Job, session: &Session) -> Result<Vec<ListedTest>, ListError> {
    let Some((index, suite)) = job.selections().map(|(index, _)| index).zip(job.suite()).next() else {
        return Ok(Vec::new());
    };
    let Some(model) = &suite.model else {
        let message = "nothing tells under which name the suite imports the solution";
        return Err(ListError::Refused(suite.problem(message, "add starter.hs, with the module's header")));
    };
    entry::find(&modules::discovered(suite.files.clone()))
        .map_err(|(message, help)| ListError::Refused(suite.problem(message, help)))?;
    let empty = Source::single(format!("module {} where\n", Syntax::of(model).header().module));
    let listing = [Check {
        params: Vec::new(),
        returns: Some(Type::List(Box::new(Type::List(Box::new(Type::String))))),
        calls: [(Language::Haskell, LISTING.to_owned())].into(),
        ..job.checks[index].clone()
    }];
    let source = if job.source.root().is_empty() { &empty } else { job.source };
    let mut program = build::build(ghc, Job { source, checks: &listing, ..job }, session)?.program;
    let case = Case { files: suite.working_texts(), ..Case::default() };
    let run = program.run(0, &case, job.limits.build_time_ms)?;
    match (run.fault, run.value) {
        (None, Some(Value::List(tests))) => Ok(tests.iter().map(listed_test).collect()),
        (Some(Fault::Panic { message, .. }), _) => Err(ListError::Unfit(message)),
        _ => Err(ListError::Unfit("its `main` did not get as far as its tests".to_owned())),
    }
}

fn listed_test(labels: &Value) -> ListedTest {
    let labels = if let Value::List(labels) = labels { &labels[..] } else { &[] };
    let text = |label: &Value| if let Value::String(text) = label { Some(text.clone()) } else { None };
    let labels: Vec<_> = labels.iter().filter_map(text).collect();
    ListedTest { path: labels.join("/"), labels, panics: None }
}
