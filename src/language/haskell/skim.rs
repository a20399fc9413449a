//! The names and the shape of Haskell source, from its tokens alone.

use crate::language::haskell::syntax::header::Header;
use crate::language::haskell::syntax::lexer::{Kind, Token, lex};
use crate::language::names::Names;
use crate::language::skim::{Skim, shape};
use crate::language_id::Language;

pub fn skim(source: &str) -> Skim {
    let header = Header::of(source).whole;
    let mut tokens = lex(source).tokens;
    tokens.retain(|token| token.offset >= header.end);
    let margin = tokens.first().map_or(1, |token| token.indent);
    let declarations = tokens.chunk_by(|_, next| next.indent > margin);
    let defined: Names = declarations.flat_map(defined_by).map(str::to_owned).collect();
    let bound: Names =
        (0..tokens.len()).flat_map(|at| bound_before(&tokens, at)).map(str::to_owned).collect();
    let is_chosen = |token: &Token| defined.contains(token.text) || bound.contains(token.text);
    Skim {
        mentioned: tokens.iter().filter(|token| is_name(token)).map(|token| token.name.to_owned()).collect(),
        shape: shape(tokens.iter().map(|token| (token.text, is_chosen(token)))),
        defined,
    }
}

fn is_reserved(token: &Token) -> bool {
    token.text == "_" || Language::Haskell.is_keyword(token.text)
}

fn is_name(token: &Token) -> bool {
    matches!(token.kind, Kind::Lower | Kind::Upper | Kind::Operator) && !is_reserved(token)
}

fn defined_by<'a>(declaration: &[Token<'a>]) -> Vec<&'a str> {
    let head = declaration.iter().position(|token| matches!(token.text, "=" | "::" | "|" | "where"));
    let Some((head, rest)) = head.map(|end| declaration.split_at(end)) else { return Vec::new() };
    let names = head.iter().filter(|token| is_name(token)).map(|token| token.text);
    match head {
        [keyword, ..] if matches!(keyword.text, "data" | "newtype" | "type" | "class") => {
            names.take(1).collect()
        }
        [keyword, ..] if is_reserved(keyword) => Vec::new(),
        _ if rest[0].text == "::" => names.collect(),
        [_, tick, name, ..] if tick.text == "`" => vec![name.text],
        [_, operator, ..] if operator.kind == Kind::Operator && !matches!(operator.text, "!" | "~") => {
            vec![operator.text]
        }
        _ => names.take(1).collect(),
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
            _ if token.kind == Kind::Lower && is_name(token) => names.push(token.text),
            _ => {}
        }
    }
    names
}
