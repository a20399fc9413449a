//! Quotes of the wrong kind, which the lexer takes for operators or passes over.

use super::RULES;
use crate::language::diagnosis::{Candidate, Proof, RepairContext, Stage, TokenKind, replace};

const TYPOGRAPHIC: [(char, char); 7] =
    [('“', '"'), ('”', '"'), ('‘', '\''), ('’', '\''), ('´', '\''), ('–', '-'), ('−', '-')];

pub fn candidates(context: &RepairContext) -> Vec<Candidate> {
    if context.stage > Stage::Names {
        return Vec::new();
    }
    typographic(context).into_iter().chain(single(context)).collect()
}

fn typographic(context: &RepairContext) -> Option<Candidate> {
    let plain = |c: char| TYPOGRAPHIC.iter().find(|(curly, _)| *curly == c).map_or(c, |(_, plain)| *plain);
    let operators = context.tokens.iter().filter(|token| token.kind == TokenKind::Operator);
    let slips: Vec<_> = operators.filter(|token| token.text.chars().any(|c| plain(c) != c)).collect();
    let edits = slips
        .iter()
        .map(|token| replace(token.bytes.clone(), token.text.chars().map(plain).collect::<String>()));
    Some(RULES.note("foreign-habit/typography", slips.first()?.line, &[]).tested_by(edits, Proof::Advances))
}

/// `'hello'` for a string, and `'div'` for an operator.
fn single(context: &RepairContext) -> Vec<Candidate> {
    let mut quoted = Vec::new();
    for pair in context.tokens.windows(2) {
        let (start, line) =
            (pair[1].bytes.start, context.code(pair[1].bytes.start..context.text.len()).lines().next());
        let is_opened = context.code(pair[0].bytes.end..start).ends_with('\'');
        let is_new = quoted.last().is_none_or(|last: &std::ops::Range<usize>| last.end < start - 1);
        if let Some(length) = line.and_then(|it| it.find('\'')).filter(|_| is_opened && is_new) {
            quoted.push(start..start + length);
        }
    }
    let Some(first) = quoted.iter().min_by_key(|inside| context.distance(inside)) else { return Vec::new() };
    let (line, word) = (context.line_at(first.start), context.code(first.clone()));
    let requoted = |key, mark: &str| {
        let ends =
            quoted.iter().flat_map(|inside| [inside.start - 1..inside.start, inside.end..inside.end + 1]);
        RULES.note(key, line, &[word]).tested_by(ends.map(|end| replace(end, mark)), Proof::Compiles)
    };
    vec![requoted("foreign-habit/backticks", "`"), requoted("foreign-habit/single-quotes", "\"")]
}
