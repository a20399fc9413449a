//! What a roster's cells for the grades hold already.

use crate::class::spreadsheet::number;
use crate::text::fold_accents;

/// What platforms export where there is no grade yet.
const PLACEHOLDERS: [&str; 4] = ["", "-", "needs grading", "needs marking"];
/// These stand in any column, also in one of numbers.
const EXCUSES: [&str; 5] = ["ex", "excused", "exempt", "n/a", "absent"];
const GRADE_WORDS: [&str; 8] =
    ["complete", "incomplete", "pass", "fail", "passed", "failed", "satisfactory", "unsatisfactory"];

#[derive(Clone, Copy, PartialEq)]
pub enum Held {
    Nothing,
    Number(f64),
    Excuse,
    Words,
}

impl Held {
    pub fn in_cell(cell: &str) -> Held {
        let folded = fold_accents(cell);
        match number(cell) {
            Some(number) => Held::Number(number),
            None if PLACEHOLDERS.contains(&folded.as_str()) => Held::Nothing,
            None if EXCUSES.contains(&folded.as_str()) => Held::Excuse,
            None => Held::Words,
        }
    }
}

/// Whether the column is graded in letters or words. One remark among empty cells does not make it so.
pub fn holds_words(cells: &[&str]) -> bool {
    let has_number = cells.iter().any(|cell| number(cell).is_some());
    let words: Vec<_> = cells.iter().filter(|cell| Held::in_cell(cell) == Held::Words).collect();
    !has_number && (2 * words.len() > cells.len() || words.iter().any(|cell| is_grade(cell)))
}

fn is_grade(cell: &str) -> bool {
    let folded = fold_accents(cell);
    matches!(folded.trim_end_matches(['+', '-']).as_bytes(), [b'a'..=b'f'])
        || GRADE_WORDS.contains(&folded.as_str())
}
