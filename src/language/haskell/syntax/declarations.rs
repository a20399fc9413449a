//! Splits a module into its declarations by their layout, so that it need not compile.

use super::header::Header;
use super::lexer::{Kind as TokenKind, Token, lex};
use crate::language::CompilerMessage;
use crate::language::declaration::{Declaration, Kind, words};

pub fn of(source: &str, errors: &[CompilerMessage]) -> Option<Vec<Declaration>> {
    let is_syntax = |error: &CompilerMessage| {
        let summary = error.summary.to_lowercase();
        error.is_error
            && ["parse error", "lexical error", "unterminated"].iter().any(|sign| summary.starts_with(sign))
    };
    if errors.iter().any(is_syntax) {
        return None;
    }
    let body = Header::of(source).whole.end;
    let mut tokens = lex(source).tokens;
    tokens.retain(|token| token.offset >= body);
    let margin = tokens.first().map_or(1, |first| first.indent);
    let mut declarations = Vec::new();
    for tokens in tokens.chunk_by(|_, next| next.indent > margin) {
        let (kind, names) = match tokens[0].text {
            "import" => (Kind::Import, Vec::new()),
            "instance" | "deriving" | "default" => (Kind::Unnamed, Vec::from_iter(declared_type(tokens))),
            "data" | "newtype" | "type" | "class" => (Kind::Named, type_and_members(tokens)),
            "infix" | "infixl" | "infixr" | "pattern" | "foreign" => (Kind::Named, bound(&tokens[1..])),
            _ => (Kind::Named, bound(tokens)),
        };
        declarations.push(Declaration::new(bytes(tokens), kind, names));
        if tokens[0].text == "import" {
            declarations.extend(import_entries(tokens));
        }
    }
    // To the lexer a pragma is a comment, but one that outlives its function is an error.
    let pragmas = source[body..].match_indices("\n{-#").filter_map(|(at, _)| {
        let text = source[body + at + 1..].split_inclusive("#-}").next()?;
        let subject =
            text.split_whitespace().skip(2).flat_map(words).find(|word| !word.starts_with(char::is_numeric));
        Some(Declaration::new(body + at + 1..body + at + 1 + text.len(), Kind::Named, subject))
    });
    declarations.extend(pragmas);
    Some(declarations)
}

fn bytes(tokens: &[Token]) -> std::ops::Range<usize> {
    tokens[0].offset..tokens.last().map_or(0, |last| last.offset + last.text.len())
}

/// Each token, with the number of brackets around it.
fn with_depth<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = (usize, &'t Token<'a>)> {
    tokens.iter().scan(0_usize, |depth, token| {
        *depth = depth.saturating_sub(usize::from(matches!(token.text, ")" | "]" | "}")));
        let around = *depth;
        *depth += usize::from(matches!(token.text, "(" | "[" | "{"));
        Some((around, token))
    })
}

/// The names that a signature or an equation is about.
fn bound<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    let end =
        with_depth(tokens).position(|(depth, token)| depth == 0 && matches!(token.text, "=" | "|" | "::"));
    let left = &tokens[..end.unwrap_or(tokens.len())];
    let outer: Vec<_> = with_depth(left).filter(|(depth, _)| *depth == 0).map(|(_, token)| token).collect();
    let is_operator =
        |token: &Token| token.kind == TokenKind::Operator && !matches!(token.text, "@" | "!" | "~");
    let infix = outer.windows(2).find(|pair| pair[0].text == "`" || is_operator(pair[1])).map(|pair| pair[1]);
    let is_equation = end.is_some_and(|end| tokens[end].text != "::");
    match (left, infix) {
        ([open, name, close, ..], _)
            if is_equation && (open.text, close.text) == ("(", ")") && name.kind == TokenKind::Operator =>
        {
            vec![name.text]
        }
        (_, Some(name)) if is_equation && !name.text.starts_with(':') => vec![name.text],
        ([name, ..], None) if is_equation && name.kind == TokenKind::Lower => vec![name.text],
        _ => {
            let is_name = |token: &&Token| {
                token.kind == TokenKind::Lower || (!is_equation && token.kind != TokenKind::Punctuation)
            };
            left.iter().filter(is_name).map(|token| token.text).collect()
        }
    }
}

/// The type or class that a head names, after any context.
fn declared_type<'a>(tokens: &[Token<'a>]) -> Option<&'a str> {
    let head = tokens.split(|token| matches!(token.text, "=" | "where")).next()?;
    let named = head.rsplit(|token| token.text == "=>").next()?;
    named.iter().find(|token| token.kind == TokenKind::Upper).map(|token| token.name)
}

/// The type or class, with its constructors, fields and methods.
fn type_and_members<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    let has_constructors = matches!(tokens[0].text, "data" | "newtype");
    let members = tokens.windows(2).filter_map(|pair| match (pair[0].text, pair[1].text) {
        ("=" | "|", name) if has_constructors && pair[1].kind == TokenKind::Upper => Some(name),
        (_, name) if has_constructors && name.starts_with(':') && name != "::" => Some(name),
        (name, "::") if pair[0].kind != TokenKind::Punctuation => Some(name),
        _ => None,
    });
    declared_type(tokens).into_iter().chain(members).collect()
}

/// Each with the comma after it, so that one wrong name does not take the others along.
fn import_entries(tokens: &[Token]) -> Vec<Declaration> {
    let listed: Vec<_> = with_depth(tokens).filter(|(depth, _)| *depth > 0).collect();
    let entries = listed.split_inclusive(|(depth, token)| *depth == 1 && token.text == ",");
    let declare = |entry: &[(usize, &Token)]| {
        let tokens: Vec<_> = entry.iter().map(|(_, token)| **token).collect();
        let names =
            tokens.iter().filter(|token| token.kind != TokenKind::Punctuation).map(|token| token.text);
        Declaration::new(bytes(&tokens), Kind::Import, names)
    };
    entries.map(declare).collect()
}
