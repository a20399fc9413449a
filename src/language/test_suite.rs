//! What a language supplies so that a course's own tests are cases, and what is the same for all.

use std::borrow::Cow;
use std::sync::Arc;

use super::names::Names;
use super::project::ProjectReader;
use super::{Blame, BuildError, CompilerMessage, Fault, Job, Mismatch, Run, ToolError};
use crate::course::test_suite::{Selection, SuiteFile, TestRequest, TestSuite};
use crate::course::{BuildSettings, Case, FileDiagnostic, Limits};
use crate::source::Source;
use crate::value::{Tag, Value};

/// In place of a failure's line: the test is pending, or does not compile with the solution.
const PENDING: i64 = -1;
const MISFIT: i64 = -2;

/// What can be told about a suite without a compiler.
pub trait SuiteReader: ProjectReader {
    /// The job's support code, with the code through which its checks' tests reach the solution.
    fn as_support(&self, job: &Job, suite: &TestSuite) -> String;

    /// What to show of a test, given the line of the suite at which it failed.
    fn code(&self, suite: &TestSuite, settings: &BuildSettings, path: &str, line: Option<usize>) -> String;

    /// The code of the first test that the selection takes, if the text alone tells.
    fn example(&self, _: &TestSuite, _: &BuildSettings, _: &Selection) -> Option<String> {
        None
    }

    /// What an assertion expected and what it got, from its two sides as they were printed.
    fn sides(&self, code: &str, printed: [&str; 2]) -> [Value; 2];

    /// A failure's message without any trace of how the suite was built.
    fn message(&self, printed: &str) -> String {
        printed.to_owned()
    }

    /// Whether a test may run out of time while it shrinks an input that has already failed.
    fn has_properties(&self, _: &TestSuite) -> bool {
        false
    }

    /// What the suite needs at a line of one of its files, which does not compile with a solution.
    fn mismatch(&self, job: &Job, file: &SuiteFile, line: usize, missing: Names) -> Mismatch;

    /// The solution as its rules must see it, if a build with the suite can switch more of it on.
    fn as_judged(&self, _: &Job, _: &TestSuite) -> Option<Source> {
        None
    }

    /// Reads the complaint of a test that ended as [`TestEnding::Misfit`].
    fn misfit(&self, _: &Job, _complaint: &str) -> (Mismatch, Vec<CompilerMessage>) {
        Default::default()
    }
}

/// Runs tests in processes of their own, apart from the one that holds the solution's calls.
pub(super) trait TestHost {
    fn run(&self, case: &Case, limits: Limits, time_ms: u64) -> Result<Run, ToolError>;
}

/// Why a suite's tests could not be listed.
pub enum ListError {
    /// No solution would help.
    Refused(FileDiagnostic),
    /// Another solution might. This says what happened with the one that was tried.
    Unfit(String),
    Tool(ToolError),
}

impl From<ToolError> for ListError {
    fn from(error: ToolError) -> ListError {
        ListError::Tool(error)
    }
}

impl From<BuildError> for ListError {
    fn from(error: BuildError) -> ListError {
        match error {
            BuildError::Tool(error) => ListError::Tool(error),
            BuildError::BrokenKata(message) => ListError::Unfit(message),
            BuildError::Failed(_, messages) => {
                let error = messages.into_iter().find(|message| message.is_error);
                ListError::Unfit(error.map_or("it does not compile".to_owned(), |error| error.summary))
            }
        }
    }
}

/// What the call of a [`Selection`] returned.
pub enum TestEnding<'a> {
    Passed,
    Pending,
    /// It ran into code of the suite's that does not compile with the solution.
    Misfit {
        complaint: &'a str,
    },
    Failed {
        line: Option<usize>,
        message: &'a str,
        sides: Option<[&'a str; 2]>,
    },
}

impl<'a> TestEnding<'a> {
    pub fn of(returned: &'a Value) -> TestEnding<'a> {
        let Some([Value::Int(line), Value::String(message), sides]) = fields(returned) else {
            return TestEnding::Passed;
        };
        let sides = match fields(sides) {
            Some([Value::String(left), Value::String(right)]) => Some([left.as_str(), right]),
            _ => None,
        };
        match *line {
            PENDING => TestEnding::Pending,
            MISFIT => TestEnding::Misfit { complaint: message },
            line => TestEnding::Failed {
                line: usize::try_from(line).ok().filter(|line| *line > 0),
                message,
                sides,
            },
        }
    }

    pub fn value(&self) -> Value {
        let some = |fields| Value::Some(Box::new(Value::Tuple(fields)));
        let text = |text: &str| Value::String(text.to_owned());
        let (line, message, sides) = match *self {
            TestEnding::Passed => return Value::None,
            TestEnding::Pending => (PENDING, "", None),
            TestEnding::Misfit { complaint } => (MISFIT, complaint, None),
            TestEnding::Failed { line, message, sides } => (line.unwrap_or(0) as i64, message, sides),
        };
        some(vec![
            Value::Int(line),
            text(message),
            sides.map_or(Value::None, |sides| some(sides.map(text).into())),
        ])
    }
}

fn fields(optional: &Value) -> Option<&[Value]> {
    let Value::Some(content) = optional else { return None };
    if let Value::Tuple(fields) = &**content { Some(fields) } else { None }
}

/// What the suite needs at the first of the messages, if that is about a test.
pub fn first_mismatch(job: &Job, messages: &[CompilerMessage]) -> Option<Mismatch> {
    let Blame::Test { file, line, .. } = messages.first()?.blame else { return None };
    let missing = messages.iter().filter_map(|message| message.missing.clone()).collect();
    Some(job.frontend().suites().mismatch(job, &job.suite()?.files[file], line, missing))
}

/// A side of an assertion that is not plain data.
pub(super) fn verbatim(text: &str) -> Value {
    constructed(text, Vec::new(), Vec::new())
}

pub(super) fn constructed(name: &str, labels: Vec<String>, fields: Vec<Value>) -> Value {
    let tag = Tag { family: String::new(), index: None, name: name.to_owned(), labels, is_record: false };
    Value::data(&Arc::new(tag), fields)
}

/// A property is shrunk only once it has failed, in a second run. If that meets a limit, the failure stands.
pub(super) fn run_test(
    job: &Job,
    case: &Case,
    mut run: impl FnMut(&Case) -> Result<Run, ToolError>,
) -> Result<Run, ToolError> {
    let has_properties = || job.suite().is_some_and(|suite| job.frontend().suites().has_properties(suite));
    let Some(request) = TestRequest::of(case).filter(|_| has_properties()) else { return run(case) };
    let has_failed = |run: &Run| match &run.fault {
        Some(fault) => matches!(fault, Fault::Panic { .. }),
        None => matches!(run.value.as_ref().map(TestEnding::of), Some(TestEnding::Failed { .. })),
    };
    let unshrunk =
        run(&Case { input: TestRequest { may_shrink: false, ..request }.input(), ..case.clone() })?;
    if !has_failed(&unshrunk) {
        return Ok(unshrunk);
    }
    let shrunk = run(case)?;
    Ok(if has_failed(&shrunk) { shrunk } else { unshrunk })
}

impl<'a> Job<'a> {
    /// Those of the checks that have a call, each with its check's index.
    pub fn selections(&self) -> impl Iterator<Item = (usize, &'a Selection)> + use<'a> {
        self.calls().filter_map(|(index, check, _)| Some((index, check.selection()?)))
    }

    /// If any check that has a call takes its cases from one.
    pub fn suite(&self) -> Option<&'a TestSuite> {
        self.selections().find_map(|(_, selection)| Some(&**selection.suites.get(&self.language)?))
    }

    pub(super) fn takes_test(&self, path: &str) -> bool {
        self.selections().any(|(_, selection)| selection.takes(path))
    }

    pub fn judged_source(&self) -> Cow<'a, Source> {
        let changed = self.suite().and_then(|suite| self.frontend().suites().as_judged(self, suite));
        changed.map_or(Cow::Borrowed(self.source), Cow::Owned)
    }

    /// All of the instructor's code through which the calls may reach the solution.
    pub fn support_with_tests(&self) -> Option<String> {
        match self.suite() {
            Some(suite) => Some(self.frontend().suites().as_support(self, suite)),
            None => self.support.map(str::to_owned),
        }
    }
}
