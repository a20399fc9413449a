//! The names that the head of a declaration defines, from its tokens alone.

use super::lexer::{Kind as TokenKind, Token};
use crate::language::names::Names;

/// Bounds the recursion over the brackets of a left side.
const LONGEST_HEAD: usize = 200;

pub fn name(token: &Token) -> String {
    token.name.to_owned()
}

pub fn is_name(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Lower | TokenKind::Upper | TokenKind::Operator)
}

pub fn is_operator(token: &Token) -> bool {
    token.kind == TokenKind::Operator && !matches!(token.text, "::" | "=" | "|" | "=>" | "->" | "." | "@")
}

/// Each token, with the number of brackets around it.
pub fn with_depth<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = (isize, &'t Token<'a>)> {
    tokens.iter().scan(0, |depth, token| {
        let before = *depth;
        *depth += token.nesting();
        Some((before.min(*depth), token))
    })
}

/// What stands before the `=`, `|` or `::` of an equation or a signature, and that mark.
pub fn left_side<'t, 'a>(tokens: &'t [Token<'a>]) -> (&'t [Token<'a>], &'a str) {
    let is_mark = |token: &Token| matches!(token.text, "=" | "|" | "::");
    match with_depth(tokens).position(|(depth, token)| depth == 0 && is_mark(token)) {
        Some(end) => (&tokens[..end], tokens[end].text),
        None => (&tokens[..1], ""),
    }
}

/// The names that an equation defines, however its left side is written: `f a`, `a + b`, `(f . g) a`, `(a, b)`.
pub fn bound<'t, 'a>(left: &'t [Token<'a>]) -> Vec<&'t Token<'a>> {
    let outer: Vec<_> = with_depth(left).filter(|(depth, _)| *depth == 0).map(|(_, token)| token).collect();
    // `f !x` has a strict parameter, and `f ! x` defines an operator.
    let is_infix = |at: &usize| {
        let (before, token, after) = (outer[at - 1], outer[*at], outer.get(at + 1));
        let is_prefix =
            before.bytes().end < token.offset && after.is_some_and(|it| it.offset == token.bytes().end);
        let is_symbol = token.kind == TokenKind::Operator && token.text != "@";
        before.text == "`" || is_symbol && !(is_prefix && matches!(token.text, "!" | "~"))
    };
    let infix = (1..outer.len()).find(is_infix).map(|at| outer[at]);
    let is_constructor = |token: &Token| token.kind == TokenKind::Upper || token.name.starts_with(':');
    match (left, infix) {
        (_, Some(operator)) if !is_constructor(operator) => vec![operator],
        ([open, operator, close, ..], None) if (open.text, close.text) == ("(", ")") && is_name(operator) => {
            vec![operator]
        }
        ([first, rest @ ..], None)
            if first.kind == TokenKind::Lower && rest.first().is_none_or(|it| it.text != "@") =>
        {
            if first.is_keyword() { Vec::new() } else { vec![first] }
        }
        ([open, ..], None) if open.text == "(" && outer.len() > 2 => {
            let close = left.iter().position(|token| token.offset == outer[1].offset).unwrap_or(1);
            if close < LONGEST_HEAD { bound(&left[1..close]) } else { Vec::new() }
        }
        _ => left.iter().filter(|token| token.kind == TokenKind::Lower && !token.is_keyword()).collect(),
    }
}

/// A head without its keyword and any `C a =>`.
pub fn after_context<'t, 'a>(head: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let own = head.iter().position(|token| token.text == "=").map_or(head, |end| &head[..end]);
    own.iter()
        .rposition(|token| token.text == "=>")
        .map_or(&head[1.min(head.len())..], |arrow| &head[arrow + 1..])
}

pub fn constructors_and_fields(tokens: &[Token]) -> Names {
    let mut names = Names::new();
    if tokens[0].text == "type" {
        return names;
    }
    let end = tokens.iter().position(|token| token.text == "deriving").unwrap_or(tokens.len());
    let body = tokens[..end].iter().position(|token| matches!(token.text, "=" | "where")).unwrap_or(end);
    // Fields and the constructors of a GADT stand before `::`, alone or in a list.
    for mark in (body..end).filter(|at| tokens[*at].text == "::") {
        let mut listed = tokens[body..mark].iter().rev().filter(|token| !matches!(token.text, "(" | ")"));
        let Some(last) = listed.next() else { continue };
        names.insert(name(last));
        while let Some(before) = listed.next().filter(|comma| comma.text == ",").and_then(|_| listed.next()) {
            if before.kind != last.kind {
                break;
            }
            names.insert(name(before));
        }
    }
    if tokens.get(body).is_some_and(|mark| mark.text == "=") {
        for variant in tokens[body + 1..end].split(|token| token.text == "|") {
            let own = variant
                .iter()
                .rposition(|token| matches!(token.text, "=>" | "."))
                .map_or(variant, |at| &variant[at + 1..]);
            let outer: Vec<_> =
                with_depth(own).filter(|(depth, _)| *depth == 0).map(|(_, token)| token).collect();
            let is_symbolic = |token: &&Token| token.name.starts_with(':') && token.text != "::";
            let quoted = outer.windows(2).find(|pair| pair[0].text == "`").map(|pair| pair[1]);
            let first = own.iter().find(|token| token.kind == TokenKind::Upper || is_symbolic(token));
            names.extend(outer.iter().copied().find(is_symbolic).or(quoted).or(first).map(name));
        }
    }
    names
}
