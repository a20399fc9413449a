//! Items taken for lists, and lists for items, on either side of `:` and `++`.

use super::chain::{Piece, chains, span};
use crate::language::diagnosis::context::RepairContext;
use crate::language::diagnosis::{Candidate, Proof, line_at, quoted, replace, surround};
use crate::language::haskell::diagnosis::code::Code;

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
    let (join, [first, second]) = (&row[at], [&left, &right].map(|side| quoted(&context.code[side.clone()])));
    let suspect = |key, word: &str| Candidate::new(key, line_at(&context.code, join.bytes.start), &[word]);
    let listed = |key| suspect(key, &second).tested_by(surround(right.clone(), " [", "]"), Proof::Helps);
    Some(if join.text == "++" {
        vec![
            suspect("wrong-sibling/cons", &first)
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
            suspect("missing-layer/each", &second).tested_by(section, Proof::Helps),
        ]
    })
}
