//! Items taken for lists, and lists for items, on either side of `:` and `++`.

use super::RULES;
use super::chain::{Piece, chains, span};
use super::code::Code;
use crate::language::diagnosis::{Candidate, Proof, RepairContext, quoted, replace, surround};

const MOST_JOINS: usize = 4;
/// The operators that bind more tightly than these two.
const TIGHTER: [&str; 8] = ["+", "-", "*", "/", "^", "!!", "`div`", "`mod`"];

pub fn candidates(code: &Code, context: &RepairContext) -> Vec<Candidate> {
    let rows = chains(code, context);
    let joins = rows.iter().flat_map(|row| {
        (0..row.len()).filter(|at| matches!(row[*at].text, ":" | "++")).map(move |at| (row, at))
    });
    joins.take(MOST_JOINS).filter_map(|(row, at)| repairs(context, row, at)).flatten().collect()
}

fn repairs(context: &RepairContext, row: &[Piece], at: usize) -> Option<Vec<Candidate>> {
    let ends_operand = |piece: &Piece| piece.term.is_none() && !TIGHTER.contains(&piece.text);
    let left = span(row[..at].rsplit(ends_operand).next().filter(|it| !it.is_empty())?);
    let right = span(row[at + 1..].split(ends_operand).next().filter(|it| !it.is_empty())?);
    let (join, [first, second]) = (&row[at], [&left, &right].map(|side| quoted(&context.text[side.clone()])));
    let propose = |key, word: &str| RULES.note(key, context.line_at(join.bytes.start), &[word]);
    let listed = |key| propose(key, &second).tested_by(surround(right.clone(), " [", "]"), Proof::Helps);
    Some(if join.text == "++" {
        vec![
            propose("wrong-sibling/cons", &first)
                .tested_by([replace(join.bytes.clone(), " : ")], Proof::Helps),
            listed("missing-layer/append"),
        ]
    } else {
        let section = [
            replace(left.start..left.start, "map ("),
            replace(join.bytes.clone(), ":) ("),
            replace(right.end..right.end, ")"),
        ];
        vec![
            listed("missing-layer/cons"),
            propose("missing-layer/each", &second).tested_by(section, Proof::Helps),
        ]
    })
}
