//! The names and the shape of Haskell source.

use super::syntax::Syntax;
use super::syntax::lexer::{Kind, Token};
use crate::language::declaration::defined_names;
use crate::language::names::Names;
use crate::language::skim::{Skim, defined, shape};

pub fn skim(text: &str) -> Skim {
    let syntax = Syntax::of(text);
    let (declarations, tokens) =
        (syntax.declarations(), syntax.tokens_in(&(syntax.header().whole.end..text.len())));
    let mut chosen: Names = defined_names(&declarations);
    chosen.extend((0..tokens.len()).flat_map(|at| bound_before(tokens, at)).map(str::to_owned));
    Skim {
        defined: defined(declarations.iter()),
        mentioned: syntax.mentioned(),
        levels_up: 0,
        shape: shape(tokens.iter().map(|token| (token.text, chosen.contains(token.text)))),
    }
}

/// The variables of the pattern that ends at this token, if one does.
fn bound_before<'a>(tokens: &[Token<'a>], end: usize) -> Vec<&'a str> {
    const LONGEST_PATTERN: usize = 100;
    let (mark, mut names, mut depth) = (tokens[end].text, Vec::new(), 0);
    if end == 0 || !matches!(mark, "=" | "|" | "<-" | "->") {
        return names;
    }
    let on_the_line =
        tokens[..end].iter().rev().take_while(|token| token.last_line == tokens[end - 1].last_line);
    for token in on_the_line.take(LONGEST_PATTERN) {
        match token.text {
            ")" | "]" => depth += 1,
            "(" | "[" if depth > 0 => depth -= 1,
            "," if depth > 0 => {}
            // What follows these is a guard or a result, and no pattern.
            "|" if mark != "<-" => return Vec::new(),
            "=" | "(" | "[" if mark == "|" => return Vec::new(),
            "\\" | "let" | "where" | "of" | "do" | ";" | "," | "|" | "(" | "[" | "{" | "=" | "::" => break,
            _ if token.kind == Kind::Lower && !token.is_keyword() => names.push(token.text),
            _ => {}
        }
    }
    names
}
