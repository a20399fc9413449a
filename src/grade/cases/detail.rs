//! What is kept of a case for the reports.

use super::verdict::{Shortfall, shortfalls};
use crate::course::{Case, Check, Text};
use crate::grade::outcome::CaseDetail;
use crate::language::Run;
use crate::language_id::Language;

/// What is kept of a text, beyond the length of what was expected.
const KEPT_BYTES: usize = 8 << 10;

impl CaseDetail {
    pub fn of(check: &Check, language: Language, case: &Case, run: Run) -> CaseDetail {
        let mut shortfalls = shortfalls(check, case, &run);
        for shortfall in &mut shortfalls {
            match shortfall {
                Shortfall::File { path, actual: Some(text) } => cut(text, case.expected_files.get(path)),
                Shortfall::Dialogue { printed, .. } => {
                    for (turn, text) in printed.iter_mut().enumerate() {
                        cut(text, case.dialogue.as_ref().and_then(|dialogue| dialogue.printed.get(turn)));
                    }
                }
                Shortfall::Refused { reason } => cut(reason, None),
                _ => {}
            }
        }
        let Run { value, fault, mut printed, .. } = run;
        cut(&mut printed.stdout, case.stdout.as_ref());
        cut(&mut printed.stderr, case.stderr.as_ref());
        CaseDetail {
            is_test: check.selection().is_some(),
            call: check.calls[&language].clone(),
            params: check.params.clone(),
            comparison: check.comparison,
            case: Case { stdin: check.stdin(case).filter(|_| case.dialogue.is_none()), ..case.clone() },
            actual: value,
            stdout: printed.stdout,
            stderr: printed.stderr,
            fault,
            shortfalls,
        }
    }
}

fn cut(text: &mut String, expected: Option<&Text>) {
    let most = expected.and_then(Text::example).map_or(0, str::len) + KEPT_BYTES;
    text.truncate(text.floor_char_boundary(most));
    text.shrink_to_fit();
}
