//! The names and the shape of Rust source.

use super::syntax::{Kind as TokenKind, Syntax, Token};
use crate::language::declaration::{Declaration, Kind};
use crate::language::names::Names;
use crate::language::skim::{Skim, defined, shape};
use crate::language_id::Language;

/// Words in lower case that are no keywords, and still nobody's own choice.
const BUILT_IN: [&str; 20] = [
    "_", "bool", "char", "str", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize", "drop", "derive",
];

pub fn skim(text: &str) -> Skim {
    let syntax = Syntax::of(text);
    let declarations = syntax.declarations();
    // `mod runs;` says that the definitions are in another file.
    let is_here = |found: &&Declaration| {
        found.kind != Kind::Module || syntax.tokens_in(&found.bytes).iter().any(|token| token.text == "{")
    };
    Skim {
        defined: defined(declarations.iter().filter(is_here)),
        mentioned: syntax.mentioned(),
        levels_up: levels_up(&syntax, &declarations),
        shape: shape(spellings(&syntax).into_iter()),
    }
}

fn levels_up(syntax: &Syntax, declarations: &[Declaration]) -> usize {
    let tests: Vec<_> = declarations.iter().filter(|found| syntax.is_for_tests(found)).collect();
    let (mut most, mut supers) = (0, 0);
    for pair in syntax.tokens.windows(2) {
        let is_in_tests = || tests.iter().any(|found| found.bytes.contains(&pair[0].offset));
        match (pair[0].text, pair[1].text) {
            ("crate", "::") if !is_in_tests() => return usize::MAX,
            ("super", "::") if !is_in_tests() => supers += 1,
            ("::", "super") => {}
            _ => supers = 0,
        }
        most = most.max(supers);
    }
    most
}

/// Each token with whether it is a chosen name, and without what a formatter or a taste for `pub` adds.
fn spellings<'a>(syntax: &Syntax<'a>) -> Vec<(&'a str, bool)> {
    let (tokens, imported) = (&syntax.tokens, syntax.imported());
    let is_declaring =
        |pair: &&[Token]| matches!(pair[0].text, "fn" | "struct" | "enum" | "type" | "trait" | "const");
    let declared: Names =
        tokens.windows(2).filter(is_declaring).map(|pair| pair[1].text.to_owned()).collect();
    let mut spellings = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let near = |offset| {
            at.checked_add_signed(offset).and_then(|at| tokens.get(at)).map_or("", |token| token.text)
        };
        match token.kind {
            _ if token.text == "pub" || (token.text == "," && matches!(near(1), ")" | "]" | "}")) => {}
            TokenKind::String => spellings.extend(format_pieces(token.text)),
            TokenKind::Lifetime => spellings.push((token.text, token.text != "'static")),
            TokenKind::Word if !Language::Rust.is_keyword(token.text) => {
                let is_local = token.text.starts_with(|c: char| c.is_lowercase() || c == '_')
                    && !matches!(near(-1), "." | "::")
                    && !matches!(near(1), "!" | "::")
                    && !BUILT_IN.contains(&token.text)
                    && !imported.contains(token.text);
                spellings.push((token.text, is_local || declared.contains(token.text)));
            }
            _ => spellings.push((token.text, false)),
        }
    }
    spellings
}

/// Splits a string at the variables that a format would take from it: `{sum}`, `{sum:width$}`.
fn format_pieces(literal: &str) -> Vec<(&str, bool)> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let (mut pieces, mut rest, mut before) = (Vec::new(), literal, "");
    while let Some(first) = rest.chars().next() {
        let end = rest.find(|c| is_in_name(c) != is_in_name(first)).unwrap_or(rest.len());
        let (piece, after) = rest.split_at(end);
        let opens = before.chars().rev().take_while(|c| *c == '{').count() % 2 == 1;
        let is_variable = is_in_name(first)
            && !first.is_numeric()
            && ((opens && after.starts_with(['}', ':'])) || after.starts_with('$'));
        pieces.push((piece, is_variable));
        (before, rest) = (piece, after);
    }
    pieces
}
