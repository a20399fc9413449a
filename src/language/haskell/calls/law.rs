//! Finds the two sides of a call that is an equation.

use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::Kind;

/// These bind more tightly than `==`.
const TIGHTER: [&str; 11] = ["+", "-", "*", "/", "^", "++", ":", ".", "!!", "<>", "@"];
const KEYWORDS: [&str; 8] = ["let", "if", "case", "do", "where", "of", "then", "else"];

/// Any `let .. in` that comes first, and the two sides.
pub fn sides(call: &str) -> Option<[&str; 3]> {
    let mut depth = 0;
    let mut outer = Syntax::of(call).tokens;
    outer.retain(|token| {
        depth += i32::from(matches!(token.text, "(" | "[" | "{"))
            - i32::from(matches!(token.text, ")" | "]" | "}"));
        depth == 0
    });
    let lead = outer.iter().rposition(|token| token.text == "in").filter(|_| outer[0].text == "let");
    let start = lead.map_or(0, |at| outer[at].offset + "in".len());
    let mut loose = outer[lead.map_or(0, |at| at + 1)..].iter().filter(|token| match token.kind {
        Kind::Operator => !TIGHTER.contains(&token.text),
        _ => KEYWORDS.contains(&token.text) || matches!(token.text, "`" | "\\"),
    });
    let equals = loose.next().filter(|token| token.text == "==")?.offset;
    loose.next().is_none().then(|| [&call[..start], &call[start..equals], &call[equals + "==".len()..]])
}
