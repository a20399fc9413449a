//! One graded solution, as it is stored. This is a released format: add only fields that have a default.
//!
//! It holds finished text rather than the grader's own types, which stay free to change.

use std::path::Path;

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use super::failure::Failure;
use crate::grade::outcome::{KataResult, Mistake, PartResult, Verdict};
use crate::language::Fault;
use crate::language_id::Language;
use crate::report::best_result::is_undecided;
use crate::report::failure::explanation::Explanation;
use crate::report::failure::{parts, words};
use crate::report::redact::redact;
use crate::report::text::style::unpainted;
use crate::report::text::{count, plain_line, stack};

/// What ends a whole job may reach a solution a moment before it reaches `grader`.
const STOP_SIGNALS: [&str; 2] = ["SIGKILL", "SIGTERM"];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Attempt {
    pub kata: String,
    pub language: Language,
    /// From the learner's folder.
    pub file: String,
    /// Of everything that the result depends on. `None` if the next run should grade it again.
    pub fingerprint: Option<String>,
    pub verdict: Verdict,
    pub score: f64,
    pub mistake: Option<Mistake>,
    pub broken_rules: Vec<String>,
    /// The findings, safe to hand back.
    pub text: String,
    /// Why it could not be graded. Only for the instructor.
    pub cause: Option<String>,
    /// Its name and version.
    #[serde(default)]
    pub compiler: Option<String>,
    /// `None` if the file was refused.
    #[serde(default)]
    pub source: Option<String>,
    /// The solution's other files.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub modules: Vec<StoredModule>,
    /// The same for solutions that differ only in names, comments and layout. `None` for a short one.
    #[serde(default)]
    pub shape: Option<String>,
    /// Of a sheet.
    #[serde(default)]
    pub parts: Vec<PartScore>,
    /// One for a kata that fails, or for each reason that parts do.
    #[serde(default)]
    pub failures: Vec<Failure>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StoredModule {
    /// Where a compiler looks for it.
    pub name: String,
    /// From the learner's folder.
    pub file: String,
    pub text: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PartScore {
    pub name: String,
    pub verdict: Verdict,
    pub score: f64,
    pub points: f64,
    pub mistake: Option<Mistake>,
}

impl Attempt {
    pub fn new(mut result: KataResult, file: &str, fingerprint: &str, course_root: &Path) -> Attempt {
        let name = plain_line(file);
        let undecided = result.each_part().into_iter().find(is_undecided);
        let cause = undecided.as_ref().map(|result| Explanation { result, file: name.clone() }.in_full());
        redact(&mut result, course_root);
        let each = result.each_part();
        let explanations: Vec<_> =
            each.iter().map(|result| Explanation { result, file: name.clone() }).collect();
        let sheet = &result.grading.parts;
        let violations = each.iter().flat_map(|part| &part.grading.violations);
        let failures = if sheet.is_empty() {
            Vec::from_iter(Failure::of(&explanations[0], &[]))
        } else {
            by_reason(sheet, &explanations)
                .iter()
                .filter_map(|each| Failure::of(each.explanation, &each.parts))
                .collect()
        };
        Attempt {
            text: if sheet.is_empty() {
                explanations[0].in_full()
            } else {
                sheet_in_full(&result, &explanations)
            },
            fingerprint: (cause.is_none() && !each.iter().any(was_stopped)).then(|| fingerprint.to_owned()),
            broken_rules: IndexSet::<_>::from_iter(violations.map(|found| found.rule.clone()))
                .into_iter()
                .collect(),
            failures,
            parts: sheet.iter().map(PartScore::of).collect(),
            // One part that could not be graded leaves the sheet's score unknown.
            verdict: undecided.map_or(result.grading.verdict, |part| part.grading.verdict),
            kata: result.kata,
            language: result.language,
            file: file.to_owned(),
            score: result.score,
            mistake: result.grading.mistake,
            compiler: result.compiler,
            source: None,
            modules: Vec::new(),
            shape: None,
            cause,
        }
    }

    pub(super) fn is_undecided(&self) -> bool {
        matches!(self.verdict, Verdict::Error | Verdict::Skipped)
    }

    /// Whether a sheet's verdict comes from a part that the learner has yet to begin.
    pub(super) fn is_unfinished(&self) -> bool {
        let leading = self.parts.iter().find(|part| part.verdict != Verdict::Pass);
        self.verdict.is_failure() && leading.is_some_and(|part| part.verdict == Verdict::NotStarted)
    }

    /// The name and the text of each, the root first.
    pub(super) fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        let modules = self.modules.iter().map(|module| (module.file.as_str(), module.text.as_str()));
        self.source.iter().map(|text| (self.file.as_str(), text.as_str())).chain(modules)
    }

    pub(super) fn mistake_in(&self, failure: &Failure) -> Option<&Mistake> {
        let part = self.parts.iter().find(|part| Some(&part.name) == failure.part.as_ref());
        part.map_or(&self.mistake, |part| &part.mistake).as_ref()
    }
}

impl PartScore {
    fn of(part: &PartResult) -> PartScore {
        let PartResult { name, score, points, grading, .. } = part;
        PartScore {
            name: name.clone(),
            verdict: if part.untouched { Verdict::NotStarted } else { grading.verdict },
            score: *score,
            points: *points,
            mistake: grading.mistake.clone(),
        }
    }
}

/// The parts of a sheet that have one reason for their verdict.
struct SharedReason<'a> {
    parts: Vec<&'a str>,
    explanation: &'a Explanation<'a>,
}

/// Only of parts that were begun and do not pass.
fn by_reason<'a>(sheet: &'a [PartResult], explanations: &'a [Explanation]) -> Vec<SharedReason<'a>> {
    let is_same = |a: &Explanation, b: &Explanation| match &a.result.grading.build_failure {
        // Their notes may differ, as each is diagnosed alone.
        failure @ Some(_) => *failure == b.result.grading.build_failure && a.errors().eq(b.errors()),
        None => a.findings() == b.findings(),
    };
    let mut reasons = Vec::<SharedReason>::new();
    for (part, explanation) in sheet.iter().zip(explanations) {
        if part.untouched || part.grading.verdict == Verdict::Pass {
            continue;
        }
        match reasons.iter_mut().find(|known| is_same(known.explanation, explanation)) {
            Some(known) => {
                known.parts.push(&part.name);
                if known.explanation.result.grading.notes.is_empty() {
                    known.explanation = explanation;
                }
            }
            None => reasons.push(SharedReason { parts: vec![&part.name], explanation }),
        }
    }
    reasons
}

/// Such as "evens, odds", or "every part".
pub(super) fn parts_in_words(parts: &[&str], in_sheet: usize) -> String {
    if parts.len() == in_sheet && in_sheet > 1 {
        "every part".to_owned()
    } else {
        plain_line(&parts.join(", "))
    }
}

/// A line for each part, and then every finding.
fn sheet_in_full(sheet: &KataResult, explanations: &[Explanation]) -> String {
    let passed = explanations.iter().filter(|part| part.result.grading.verdict == Verdict::Pass).count();
    let head = format!(
        "{}: {passed} of {} passed",
        plain_line(&words::name(sheet)),
        count(explanations.len(), "part")
    );
    let findings = by_reason(&sheet.grading.parts, explanations).into_iter().filter_map(|reason| {
        let (parts, text) =
            (parts_in_words(&reason.parts, explanations.len()), reason.explanation.findings());
        (!text.is_empty()).then(|| format!("-- {parts}\n\n{text}"))
    });
    unpainted(&stack([head, parts::table(sheet)].into_iter().chain(findings), "\n\n"))
}

fn was_stopped(result: &KataResult) -> bool {
    let mut faults = result.grading.cases.iter().filter_map(|case| case.detail.as_ref()?.fault.as_ref());
    faults.any(|fault| matches!(fault, Fault::Signal { name } if STOP_SIGNALS.contains(&name.as_str())))
}
