//! The gist of one failure, as it is stored. This is a released format: add only fields that have a default.

use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::grade::outcome::{CaseDetail, CaseResult, KataResult};
use crate::language::{BuildFailure, Fault};
use crate::report::failure::diff::shortened;
use crate::report::failure::explanation::Explanation;
use crate::report::failure::words;
use crate::report::text::style::unpainted;
use crate::report::text::{clip, plain_line, stack};
use crate::value::{Value, plain};

const MOST_CASES: usize = 3;
const VALUE_WIDTH: usize = 160;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Failure {
    /// Of a sheet.
    pub part: Option<String>,
    /// In one line.
    pub summary: String,
    /// The first visible cases that fail.
    pub cases: Vec<FailedCase>,
    /// The lines of the solution that the findings point at.
    pub lines: Vec<usize>,
    /// The same for solutions that fail alike. `None` if a known mistake or a rule explains it.
    pub behaviour: Option<String>,
}

/// In the notation of the solution's language.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FailedCase {
    pub input: String,
    pub expected: String,
    pub actual: String,
}

impl Failure {
    pub(super) fn of(explanation: &Explanation, part: Option<&str>) -> Option<Failure> {
        let grading = &explanation.result.grading;
        let details = || explanation.failures().filter_map(|case| case.detail.as_ref());
        let panics = details().filter_map(|detail| match detail.fault {
            Some(Fault::Panic { line, .. }) => line,
            _ => None,
        });
        let mut lines: Vec<_> = (explanation.errors().filter_map(|error| error.line).chain(panics))
            .chain(grading.notes.iter().filter_map(|note| note.line))
            .chain(grading.violations.iter().map(|found| found.line))
            .collect();
        lines.sort_unstable();
        lines.dedup();
        grading.verdict.is_failure().then(|| Failure {
            part: part.map(str::to_owned),
            summary: unpainted(&explanation.summary()),
            cases: details().take(MOST_CASES).map(|detail| FailedCase::of(detail, explanation)).collect(),
            lines,
            behaviour: behaviour(explanation.result),
        })
    }
}

impl FailedCase {
    fn of(detail: &CaseDetail, explanation: &Explanation) -> FailedCase {
        let case = &detail.case;
        let short = |value: &Value| unpainted(&shortened(value, explanation.result.language, VALUE_WIDTH));
        let text = |label: &str, text: &String| format!("{label} {}", short(&Value::String(text.clone())));
        let given = explanation.bindings(detail, VALUE_WIDTH).into_iter().map(|binding| unpainted(&binding));
        let given = given.chain(case.args.iter().map(|arg| text("argument", arg)));
        let given = given.chain(case.stdin.iter().map(|stdin| text("stdin", stdin)));
        let outcome = |value: String, printed: Option<&String>| {
            stack([value].into_iter().chain(printed.map(|printed| text("prints", printed))), "\n")
        };
        let returned =
            detail.actual.as_ref().filter(|_| !case.expected.is_empty() || case.panics.is_some()).map(short);
        let expected = match &case.panics {
            Some(message) if message.is_empty() => "a crash".to_owned(),
            Some(message) => text("a crash that says", message),
            None => stack(case.expected.iter().take(MOST_CASES).map(short), " or "),
        };
        FailedCase {
            input: stack([clip(&plain_line(detail.call.trim()), VALUE_WIDTH)].into_iter().chain(given), "\n"),
            expected: outcome(
                expected,
                case.stdout.as_ref().and_then(|it| it.exact().map(str::to_owned)).as_ref(),
            ),
            actual: match &detail.fault {
                Some(fault) => clip(&plain_line(&explanation.with_file(&words::fault(fault))), VALUE_WIDTH),
                None => outcome(returned.unwrap_or_default(), case.stdout.as_ref().map(|_| &detail.stdout)),
            },
        }
    }
}

/// It leaves out what differs by language or by author: lines, names and the wording of a crash.
fn behaviour(result: &KataResult) -> Option<String> {
    let grading = &result.grading;
    let sign = |case: &CaseResult| {
        let wrong = case.detail.as_ref().filter(|detail| case.failed() && detail.fault.is_none());
        let answer = wrong.map(|detail| {
            (detail.actual.as_ref().map(plain), detail.case.stdout.as_ref().map(|_| &detail.stdout))
        });
        let input = case
            .detail
            .as_ref()
            .filter(|_| case.origin.is_generated())
            .map(|detail| Vec::from_iter(detail.case.input.iter().map(plain)));
        json!([case.verdict, input, answer])
    };
    let first_error = grading.compiler.iter().find(|message| message.is_error);
    let signs = match &grading.build_failure {
        _ if grading.mistake.is_some() => return None,
        Some(_) if let Some(note) = grading.notes.first() => json!(note.id),
        Some(BuildFailure::Mismatch(mismatch)) => json!([mismatch.missing, mismatch.call]),
        Some(BuildFailure::Rejected) => json!(first_error.map(|error| &error.summary)),
        Some(other) => json!(other),
        None if !grading.cases.iter().any(CaseResult::failed) => return None,
        None => {
            let is_plain_to_see = grading
                .cases
                .iter()
                .any(|case| case.origin.is_listed() && case.failed() && case.detail.is_some());
            grading
                .cases
                .iter()
                .filter(|case| case.origin.is_listed() || !is_plain_to_see)
                .map(sign)
                .collect()
        }
    };
    Some(blake3::hash(signs.to_string().as_bytes()).to_hex()[..16].to_owned())
}
