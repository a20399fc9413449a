//! Tells which side of a failed `assert_eq!` was the expected one.

use super::debug_text::value_of;
use crate::language::rust::syntax::{Kind, Syntax, Token};
use crate::value::Value;

/// Words that only make a value of literals.
const CONVERSIONS: [&str; 7] = ["true", "false", "vec", "to_string", "to_owned", "into", "from"];

/// What was expected, and what came. Most tests have what they expect on the right, but not all.
/// The test's code ends with the assertion.
pub fn expected_and_actual(code: &str, [left, right]: [&str; 2]) -> [Value; 2] {
    let tokens = Syntax::of(code).tokens;
    let start = tokens.iter().rposition(|token| token.text == "assert_eq");
    let arguments = start.and_then(|start| tokens.get(start + 3..)).map(arguments).unwrap_or_default();
    match arguments[..] {
        [first, second, ..] if looks_expected(first) > looks_expected(second) => [left, right],
        _ => [right, left],
    }
    .map(value_of)
}

/// The tokens start after an opening bracket.
fn arguments<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, token) in tokens.iter().enumerate() {
        depth += token.nesting();
        if depth < 0 || (depth == 0 && token.text == ",") {
            arguments.push(&tokens[start..at]);
            start = at + 1;
        }
        if depth < 0 {
            break;
        }
    }
    arguments
}

/// Whether it is made of literals alone, and whether its name says so.
fn looks_expected(side: &[Token]) -> (bool, bool) {
    let (mut is_literal, mut is_named) = (true, false);
    for (at, word) in side.iter().enumerate().filter(|(_, token)| token.kind == Kind::Word) {
        let is_label = side.get(at + 1).is_some_and(|next| next.text.starts_with(':'));
        is_named |= word.text.starts_with("expected") || word.text.starts_with("want");
        is_literal &=
            word.text.starts_with(char::is_uppercase) || CONVERSIONS.contains(&word.text) || is_label;
    }
    (is_literal, is_named)
}
