//! The gist of one failure, as it is stored. This is a released format: add only fields that have a default.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use regex::Regex;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::grade::outcome::{CaseDetail, CaseResult, KataResult};
use crate::language::{BuildFailure, Fault, Note};
use crate::report::failure::case::{actual_effect_rows, effect_rows, file_rows};
use crate::report::failure::diff::{Row, shortened};
use crate::report::failure::explanation::Explanation;
use crate::report::failure::words;
use crate::report::text::style::unpainted;
use crate::report::text::{clip, plain_line, stack};
use crate::value::{Value, plain};

const FORGOTTEN_CASE: &str = "forgotten-case";
const MOST_CASES: usize = 3;
const VALUE_WIDTH: usize = 160;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Failure {
    /// Of a sheet.
    pub part: Option<String>,
    /// The further parts that fail for the same reason.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub other_parts: Vec<String>,
    /// In one line.
    pub summary: String,
    /// The first visible cases that fail.
    pub cases: Vec<FailedCase>,
    /// The lines that the findings point at: in the root file, and in the others.
    pub lines: Vec<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub module_lines: Vec<Lines>,
    /// The definitions that the failing calls reach.
    #[serde(default)]
    pub reached: Vec<Lines>,
    /// All that is said of a part. For any other kata, that is the attempt's text.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub findings: Option<String>,
    #[serde(default)]
    pub notes: Vec<String>,
    /// The note that it is grouped by. `None` if a known mistake explains it.
    #[serde(default)]
    pub cause: Option<Cause>,
    /// Whether one small repair makes it pass every visible case.
    #[serde(default)]
    pub is_one_slip: bool,
    /// The same for solutions that fail alike. `None` if a known mistake or a rule explains it.
    pub behaviour: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Lines {
    /// 0 for the root, and then the attempt's modules.
    pub file: usize,
    pub first: usize,
    pub last: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cause {
    pub id: String,
    pub text: String,
    /// The text without the names in the code that it quotes, which differ from learner to learner.
    pub gist: String,
}

/// In the notation of the solution's language.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FailedCase {
    pub input: String,
    pub expected: String,
    pub actual: String,
}

impl Failure {
    /// `parts` names those of a sheet that it is the failure of.
    pub(super) fn of(explanation: &Explanation, parts: &[&str]) -> Option<Failure> {
        let grading = &explanation.result.grading;
        let details = explanation.failures().filter_map(|case| case.detail.as_ref());
        let (in_root, module_lines): (Vec<_>, _) =
            pointed_at(explanation).into_iter().partition(|at| at.file == 0);
        let reached = grading.reached.iter().map(|range| Lines {
            file: range.file.0,
            first: range.first,
            last: range.last,
        });
        // A forgotten case is worded alike for everybody, so it makes the larger groups.
        let note = grading.notes.iter().find(|note| note.id == FORGOTTEN_CASE).or(grading.notes.first());
        grading.verdict.is_failure().then(|| Failure {
            part: parts.first().map(|part| (*part).to_owned()),
            other_parts: parts.iter().skip(1).map(|part| (*part).to_owned()).collect(),
            summary: unpainted(&explanation.summary()),
            cases: details.take(MOST_CASES).map(|detail| FailedCase::of(detail, explanation)).collect(),
            lines: in_root.iter().map(|at| at.first).collect(),
            module_lines,
            reached: reached.collect(),
            findings: (!parts.is_empty()).then(|| unpainted(&explanation.findings())),
            notes: grading.notes.iter().map(|note| explanation.with_file(&note.text)).collect(),
            cause: note.filter(|_| grading.mistake.is_none()).map(|note| Cause::of(note, explanation)),
            is_one_slip: grading.violations.is_empty() && grading.notes.iter().any(|note| note.repair_passes),
            behaviour: behaviour(explanation.result),
        })
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = &str> {
        self.part.iter().chain(&self.other_parts).map(String::as_str)
    }

    pub(super) fn marked(&self) -> impl Iterator<Item = Lines> {
        let in_root = self.lines.iter().map(|&line| Lines { file: 0, first: line, last: line });
        in_root.chain(self.module_lines.iter().copied())
    }
}

fn pointed_at(explanation: &Explanation) -> BTreeSet<Lines> {
    let grading = &explanation.result.grading;
    let panics = explanation.failures().filter_map(|case| match case.detail.as_ref()?.fault {
        Some(Fault::Panic { file, line, .. }) => Some((file, line)),
        _ => None,
    });
    let places = (explanation.errors().map(|error| (error.file, error.line)).chain(panics))
        .chain(grading.notes.iter().map(|note| (note.file, note.line)))
        .chain(grading.violations.iter().map(|found| (found.file, Some(found.line))));
    places.filter_map(|(file, line)| Some(Lines { file: file.0, first: line?, last: line? })).collect()
}

impl Lines {
    pub(super) fn is_near(self, file: usize, line: usize, margin: usize) -> bool {
        self.file == file
            && (self.first.saturating_sub(margin)..=self.last.saturating_add(margin)).contains(&line)
    }
}

impl Cause {
    fn of(note: &Note, explanation: &Explanation) -> Cause {
        static NAME: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"\b[\p{Ll}_][\w']*").expect("a valid pattern"));
        let text = explanation.with_file(&note.text);
        // A forgotten case quotes only the kata's own names.
        let has_own_names = |index: usize| index % 2 == 1 && note.id != FORGOTTEN_CASE;
        let pieces = text.split('`').enumerate();
        let pieces =
            pieces.map(
                |(index, piece)| {
                    if has_own_names(index) { NAME.replace_all(piece, "…") } else { piece.into() }
                },
            );
        Cause { id: note.id.clone(), gist: pieces.collect::<Vec<_>>().join("`"), text }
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
        let language = explanation.result.language;
        let outcome = |value: String, rows: Vec<Row>| {
            let rows = rows.into_iter().map(|(label, body)| format!("{label} {}", unpainted(&body)));
            stack([value].into_iter().chain(rows), "\n")
        };
        let given = given.chain([outcome(String::new(), file_rows(case, language, VALUE_WIDTH))]);
        let returned = detail.actual.as_ref().map(short);
        let expected = match &case.panics {
            Some(message) if message.is_empty() => "a crash".to_owned(),
            Some(message) => text("a crash that says", message),
            None => stack(case.expected.iter().take(MOST_CASES).map(short), " or "),
        };
        FailedCase {
            input: stack([clip(&plain_line(detail.call.trim()), VALUE_WIDTH)].into_iter().chain(given), "\n"),
            expected: outcome(expected, effect_rows(case, language, VALUE_WIDTH)),
            actual: match &detail.fault {
                Some(fault) => clip(&plain_line(&explanation.with_file(&words::fault(fault))), VALUE_WIDTH),
                None => {
                    outcome(returned.unwrap_or_default(), actual_effect_rows(detail, language, VALUE_WIDTH))
                }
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
