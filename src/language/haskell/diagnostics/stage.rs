//! Tells from GHC's wording how far it got.

use crate::language::diagnosis::complaint::Stage;

const SYNTAX_SIGNS: [&str; 7] = [
    "parse error",
    "lexical error",
    "unicode character",
    "syntax error",
    "syntax in pattern",
    "in expression context",
    "malformed head",
];
const NAME_SIGNS: [&str; 12] = [
    "not in scope",
    "could not find module",
    "does not export",
    "conflicting definitions",
    "multiple declarations",
    "duplicate type signatures",
    "different numbers of arguments",
    "lacks an accompanying binding",
    "ambiguous occurrence",
    "precedence parsing error",
    "the last statement in a",
    "of a section",
];

pub fn stage(summary: &str) -> Stage {
    let summary = summary.to_lowercase();
    let shows = |signs: &[&str]| signs.iter().any(|sign| summary.contains(sign));
    if shows(&NAME_SIGNS) {
        Stage::Names
    } else if shows(&SYNTAX_SIGNS) || summary.starts_with("invalid type signature") {
        Stage::Syntax
    } else {
        Stage::Types
    }
}
