//! One graded solution, as it is stored. This is a released format: add only fields that have a default.
//!
//! It holds finished text rather than the grader's own types, which stay free to change.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::grade::outcome::{KataResult, Mistake, Verdict};
use crate::language::Fault;
use crate::language_id::Language;
use crate::report::account::Account;
use crate::report::discreet::make_discreet;
use crate::report::standing::is_undecided;
use crate::report::text::plain_line;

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
}

impl Attempt {
    pub fn new(mut result: KataResult, file: &str, fingerprint: &str, course_root: &Path) -> Attempt {
        let in_full = |result: &KataResult| Account { result, file: plain_line(file) }.in_full();
        let cause = is_undecided(&result).then(|| in_full(&result));
        make_discreet(&mut result, course_root);
        let mut broken_rules: Vec<_> =
            result.grading.violations.iter().map(|found| found.rule.clone()).collect();
        broken_rules.dedup();
        Attempt {
            text: in_full(&result),
            fingerprint: (cause.is_none() && !was_stopped(&result)).then(|| fingerprint.to_owned()),
            kata: result.kata,
            language: result.language,
            file: file.to_owned(),
            verdict: result.grading.verdict,
            score: result.score,
            mistake: result.grading.mistake,
            broken_rules,
            cause,
        }
    }

    pub(super) fn is_undecided(&self) -> bool {
        matches!(self.verdict, Verdict::Error | Verdict::Skipped)
    }
}

fn was_stopped(result: &KataResult) -> bool {
    let mut faults = result.grading.cases.iter().filter_map(|case| case.detail.as_ref()?.fault.as_ref());
    faults.any(|fault| matches!(fault, Fault::Signal { name } if STOP_SIGNALS.contains(&name.as_str())))
}
