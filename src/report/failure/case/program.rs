//! What a case says about a program's files, streams and exit code, and how a run falls short of that.

use serde_json::{Value as Json, json};

use super::texts::{Judged, described, quoted};
use super::transcript::{Parting, expected_transcript, transcript};
use crate::course::Case;
use crate::grade::Shortfall;
use crate::grade::outcome::CaseDetail;
use crate::language_id::Language;
use crate::report::failure::diff::{Row, shortened};
use crate::report::text::style::{BAD, paint};
use crate::report::text::{clip, excerpt, fits, plain_line, prose, stack};

pub(super) const OUTPUT: &str = "the output";
const DIALOGUE_LINES: usize = 12;
const REASON_LINES: usize = 6;

/// The files that the case starts with.
pub fn file_rows(case: &Case, language: Language, width: usize) -> Vec<Row> {
    let row = |(path, text): (&String, &String)| {
        ("file", format!("{} = {}", plain_line(path), quoted(text, language, width)))
    };
    case.files.iter().map(row).collect()
}

/// What the case expects, besides a result.
pub fn effect_rows(case: &Case, language: Language, width: usize) -> Vec<Row> {
    let described = |text| described(text, language, width);
    let dialogue = case.dialogue.as_ref().map(|dialogue| expected_transcript(dialogue, language, width));
    let rows = [
        ("dialogue", dialogue.map(|screen| excerpt(&screen, DIALOGUE_LINES, width))),
        ("prints", case.stdout.as_ref().map(described)),
        ("stderr", case.stderr.as_ref().map(described)),
        ("exit", case.exit_code.map(|code| format!("with code {code}"))),
    ];
    let files = case
        .expected_files
        .iter()
        .map(|(path, text)| ("writes", format!("{} = {}", plain_line(path), described(text))));
    rows.into_iter().filter_map(|(label, body)| Some((label, body?))).chain(files).collect()
}

/// What the run did in place of those, under the same labels.
pub fn actual_effect_rows(detail: &CaseDetail, language: Language, width: usize) -> Vec<Row> {
    let quoted = |text: &str| quoted(text, language, width);
    let mut rows = Vec::from_iter(detail.case.stdout.as_ref().map(|_| ("prints", quoted(&detail.stdout))));
    for shortfall in &detail.shortfalls {
        rows.extend(match shortfall {
            Shortfall::Stdout => None,
            Shortfall::Refused { reason } => Some(("refused", clip(&plain_line(reason), width))),
            Shortfall::Dialogue { .. } => {
                actual_transcript(detail).map(|it| ("dialogue", excerpt(&it, DIALOGUE_LINES, width)))
            }
            Shortfall::Stderr => Some(("stderr", quoted(&detail.stderr))),
            Shortfall::ExitCode { actual } => Some(("exit", format!("with code {actual}"))),
            Shortfall::File { path, actual: None } => Some(("writes", format!("no {}", plain_line(path)))),
            Shortfall::File { path, actual: Some(text) } => {
                Some(("writes", format!("{} = {}", plain_line(path), quoted(text))))
            }
        });
    }
    rows
}

/// The same for the JSON report; `None` for the fields that do not apply.
pub fn program_fields(detail: &CaseDetail) -> Vec<(&'static str, Option<Json>)> {
    let case = &detail.case;
    let (mut exit_code, mut reason, mut wrong_files) = (None, None, serde_json::Map::new());
    for shortfall in &detail.shortfalls {
        match shortfall {
            Shortfall::ExitCode { actual } => exit_code = Some(json!(actual)),
            Shortfall::Refused { reason: said } => reason = Some(json!(said)),
            Shortfall::File { path, actual } => drop(wrong_files.insert(path.clone(), json!(actual))),
            _ => {}
        }
    }
    let right_code = case.exit_code.filter(|_| detail.fault.is_none()).map(Json::from);
    vec![
        ("files", (!case.files.is_empty()).then(|| json!(case.files))),
        ("expected_files", (!case.expected_files.is_empty()).then(|| json!(case.expected_files))),
        ("wrong_files", (!wrong_files.is_empty()).then(|| wrong_files.into())),
        ("expected_stderr", case.stderr.as_ref().map(|text| json!(text))),
        ("expected_exit_code", case.exit_code.map(Json::from)),
        ("exit_code", exit_code.or(right_code)),
        (
            "dialogue",
            case.dialogue.as_ref().map(|dialogue| json!({ "out": dialogue.printed, "in": dialogue.typed })),
        ),
        ("transcript", actual_transcript(detail).map(Json::from)),
        ("refusal", reason),
    ]
}

/// Up to the place where the run parts from the dialogue.
fn actual_transcript(detail: &CaseDetail) -> Option<String> {
    let typed = &detail.case.dialogue.as_ref()?.typed;
    detail.shortfalls.iter().find_map(|shortfall| match shortfall {
        Shortfall::Dialogue { printed, turn } => Some(transcript(&printed[..=*turn], typed)),
        _ => None,
    })
}

/// One of a case's shortfalls, to be put in words.
pub(super) struct Failing<'a> {
    pub detail: &'a CaseDetail,
    pub shortfall: &'a Shortfall,
    pub language: Language,
}

impl Failing<'_> {
    /// In one line, the most telling wording first. There is at least one.
    pub fn outcomes(&self, width: usize) -> Vec<String> {
        match self.shortfall {
            _ if let Some(text) = self.text() => text.outcomes(width),
            _ if let Some(parting) = self.parting() => parting.outcomes(width),
            Shortfall::Refused { reason } => {
                let answer =
                    self.detail.actual.as_ref().map(|value| shortened(value, self.language, width / 3));
                let refused = format!("{} is not a right answer", answer.unwrap_or_default());
                let with_reason = stack([refused.clone(), plain_line(reason)], ": ");
                fits(&with_reason, width).then_some(with_reason).into_iter().chain([refused]).collect()
            }
            Shortfall::ExitCode { actual } => {
                vec![format!("expected exit code {}, got {actual}", self.expected_code())]
            }
            Shortfall::File { path, .. } => vec![format!("{} was not written", plain_line(path))],
            _ => vec!["wrong answer".to_owned()],
        }
    }

    pub fn rows(&self, width: usize) -> Vec<Row> {
        let difference = self.text().map(|text| text.in_full(width));
        match self.shortfall {
            Shortfall::Refused { reason } => {
                let reason = if reason.is_empty() { "this is not one of the right answers" } else { reason };
                vec![("refused", excerpt(&prose(reason, width), REASON_LINES, width))]
            }
            Shortfall::Dialogue { .. } => {
                self.parting().map(|parting| parting.rows(width)).unwrap_or_default()
            }
            Shortfall::Stdout => vec![("output", difference.unwrap_or_default())],
            Shortfall::Stderr => vec![("stderr", difference.unwrap_or_default())],
            Shortfall::ExitCode { actual } => {
                vec![(
                    "exit",
                    format!("expected code {}, got {}", self.expected_code(), paint(BAD, actual.to_string())),
                )]
            }
            Shortfall::File { path, .. } => {
                let missing = || {
                    let expected = self
                        .detail
                        .case
                        .expected_files
                        .get(path)
                        .map(|it| described(it, self.language, width / 2));
                    format!(
                        "expected {}\n{}",
                        expected.unwrap_or_default(),
                        paint(BAD, "there is no such file")
                    )
                };
                vec![(
                    "writes",
                    format!("{}\n{}", clip(&plain_line(path), width), difference.unwrap_or_else(missing)),
                )]
            }
        }
    }

    fn expected_code(&self) -> u8 {
        self.detail.case.exit_code.unwrap_or_default()
    }

    fn text(&self) -> Option<Judged<'_>> {
        let CaseDetail { case, stdout, stderr, .. } = self.detail;
        let (name, verb, expected, actual) = match self.shortfall {
            Shortfall::Stdout => (OUTPUT, "printed", case.stdout.as_ref()?, stdout),
            Shortfall::Stderr => ("stderr", "printed", case.stderr.as_ref()?, stderr),
            Shortfall::File { path, actual } => {
                (path.as_str(), "written", case.expected_files.get(path)?, actual.as_ref()?)
            }
            _ => return None,
        };
        Some(Judged { name, verb, expected, actual, language: self.language })
    }

    fn parting(&self) -> Option<Parting<'_>> {
        let Shortfall::Dialogue { printed, turn } = self.shortfall else { return None };
        Some(Parting {
            dialogue: self.detail.case.dialogue.as_ref()?,
            printed,
            turn: *turn,
            language: self.language,
        })
    }
}
