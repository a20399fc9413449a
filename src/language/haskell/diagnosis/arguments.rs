//! Arguments swapped, left out, left over, or mistaken for one another.

use std::ops::Range;

use tree_sitter::Node;

use super::RULES;
use super::chain::{Piece, calls, chains, names_around, span};
use super::code::{Code, parameters};
use crate::language::diagnosis::{Candidate, Edit, Proof, RepairContext, Sort, Stage, quoted, replace};
use crate::language::haskell::syntax::{Syntax, field};

const MOST_ROWS: usize = 4;
/// Symmetric operators, and the comparisons, which rows of the table turn round.
const NEVER_SWAPPED: [&str; 11] = ["+", "*", "==", "/=", "&&", "||", "$", "<", "<=", ">", ">="];

struct Site<'s, 'a> {
    code: &'s Code<'a>,
    context: &'s RepairContext<'s>,
}

pub fn candidates(code: &Code, context: &RepairContext) -> Vec<Candidate> {
    let (site, rows) = (Site { code, context }, chains(code, context));
    let rows = &rows[..if context.stage == Stage::Cases { rows.len() } else { rows.len().min(MOST_ROWS) }];
    let all_calls = || rows.iter().flat_map(|row| calls(row));
    let mut found = Vec::new();
    if context.stage == Stage::Cases {
        found.extend(code.of_kind("conditional").filter_map(|choice| site.swapped_branches(choice)));
    } else if context.complaint.involves(Sort::Function) || context.complaint.kind == "too-few-arguments" {
        found.extend(
            all_calls()
                .filter(|call| context.distance(&span(call)) == 0)
                .take(MOST_ROWS)
                .flat_map(|call| site.missing(call)),
        );
    }
    found.extend(all_calls().flat_map(|call| site.swapped(call)));
    found.extend(rows.iter().flat_map(|row| site.swapped_operands(row)));
    found.extend(code.of_kind("lambda").take(MOST_ROWS).filter_map(|lambda| site.swapped_parameters(lambda)));
    found
}

/// Edits that change what the code says, so that only passing every case speaks for them.
pub fn long_shots(code: &Code, context: &RepairContext) -> Vec<Candidate> {
    let (site, rows) = (Site { code, context }, chains(code, context));
    let mut near: Vec<_> = rows.iter().flat_map(|row| calls(row)).collect();
    near.sort_by_key(|call| context.distance(&span(call)));
    let mut found = Vec::new();
    if context.stage == Stage::Types {
        found.extend(near.iter().take(MOST_ROWS).flat_map(|call| site.left_over(call)));
        found.extend(near.iter().take(MOST_ROWS).flat_map(|call| site.missing_operator(call)));
        found.extend(near.iter().take(MOST_ROWS).flat_map(|call| site.missing(call)));
    }
    found.extend(near.iter().copied().flatten().flat_map(|piece| site.mistaken(piece)));
    found
}

fn exchanged(a: Range<usize>, b: Range<usize>, code: &str) -> [Edit; 2] {
    [replace(a.clone(), &code[b.clone()]), replace(b, &code[a])]
}

impl<'a> Site<'_, 'a> {
    fn note(&self, key: &str, at: &Piece, words: &[&str]) -> Candidate {
        RULES.note(key, self.context.line_at(at.bytes.start), words)
    }

    /// A swap keeps all that the learner wrote, but may well compile by chance.
    fn swap_proof(&self) -> Proof {
        if self.context.stage == Stage::Cases { Proof::Passes } else { Proof::Helps }
    }

    fn swapped(&self, call: &[Piece]) -> Vec<Candidate> {
        let pairs = (1..call.len().min(5))
            .flat_map(|first| (first + 1..call.len().min(5)).map(move |second| (first, second)));
        let swap = |(first, second): (usize, usize)| {
            let (a, b) = (&call[first], &call[second]);
            let proof = if self.context.stage == Stage::Types && ![a, b].iter().any(|it| it.text == "[]") {
                Proof::Compiles
            } else {
                self.swap_proof()
            };
            let edits = [
                replace(a.bytes.clone(), format!(" {} ", b.text)),
                replace(b.bytes.clone(), format!(" {} ", a.text)),
            ];
            self.note("swapped-arguments", a, &[&quoted(call[0].text), &quoted(a.text), &quoted(b.text)])
                .tested_by(edits, proof)
        };
        // In `replicate (abs x) x`, a swap would really move the `abs`.
        let is_telling = |(first, second): &(usize, usize)| {
            let [a, b] = [first, second].map(|at| Syntax::of(call[*at].text).mentioned());
            self.context.stage != Stage::Cases
                || a.is_empty()
                || b.is_empty()
                || !(a.is_subset(&b) || b.is_subset(&a))
        };
        pairs.filter(is_telling).map(swap).collect()
    }

    fn swapped_operands(&self, row: &[Piece]) -> Vec<Candidate> {
        let swap = |(index, operator): (usize, &Piece)| {
            let (left, right) = (calls(&row[..index]).last()?, calls(&row[index..]).next()?);
            let key = if operator.text == "." {
                "swapped-arguments/composition"
            } else {
                "swapped-arguments/operands"
            };
            let found = self.note(key, operator, &[operator.text.trim_matches('`')]);
            Some(found.tested_by(exchanged(span(left), span(right), self.context.text), self.swap_proof()))
        };
        row.iter()
            .enumerate()
            .filter(|(_, it)| it.term.is_none() && !NEVER_SWAPPED.contains(&it.text))
            .filter_map(swap)
            .collect()
    }

    fn swapped_parameters(&self, lambda: Node) -> Option<Candidate> {
        let [a, b] = parameters(lambda)[..] else { return None };
        let edits = exchanged(self.code.bytes(a), self.code.bytes(b), self.context.text);
        let found =
            self.code.note("swapped-arguments/parameters", lambda, &[self.code.text(a), self.code.text(b)]);
        Some(found.tested_by(edits, self.swap_proof()))
    }

    fn swapped_branches(&self, choice: Node) -> Option<Candidate> {
        let [yes, no] =
            [field(choice, "then")?, field(choice, "else")?].map(|branch| self.code.bytes(branch));
        let found = self.code.note("swapped-arguments/branches", choice, &[]);
        Some(found.tested_by(exchanged(yes, no, self.context.text), Proof::Passes))
    }

    fn missing(&self, call: &[Piece<'a>]) -> Vec<Candidate> {
        let Some(head) =
            call[0].term.filter(|head| matches!(head.kind(), "variable" | "qualified" | "constructor"))
        else {
            return Vec::new();
        };
        let unused = names_around(self.code, head)
            .into_iter()
            .filter(|name| call.iter().all(|piece| piece.text != *name));
        let start = if call[0].text.starts_with("fold") { &["0", "[]"][..] } else { &[] };
        let mut found = Vec::new();
        for name in start.iter().copied().chain(unused) {
            for (index, after) in call.iter().enumerate().rev() {
                let key = if start.contains(&name) && index == 1 {
                    "missing-argument/start"
                } else {
                    "missing-argument"
                };
                let edit = replace(after.bytes.end..after.bytes.end, format!(" {name} "));
                let given = ["no argument", "only one argument"]
                    .get(call.len() - 1)
                    .map_or(format!("only {} arguments", call.len() - 1), |it| (*it).to_owned());
                found.push(self.note(key, &call[0], &[call[0].text, &given]).tested_by([edit], Proof::Helps));
            }
        }
        found
    }

    fn left_over(&self, call: &[Piece]) -> Vec<Candidate> {
        let dropped = |(index, piece): (usize, &Piece)| {
            let key = if index == 0 { "extra-argument/function" } else { "extra-argument" };
            let found = self.note(key, piece, &[&quoted(call[0].text), &quoted(call[index.max(1)].text)]);
            found.tested_by([replace(piece.bytes.clone(), " ".repeat(piece.text.len()))], Proof::Passes)
        };
        call.iter().enumerate().filter(|(index, _)| *index > 0 || call.len() == 2).map(dropped).collect()
    }

    fn missing_operator(&self, call: &[Piece]) -> Vec<Candidate> {
        let mut found = Vec::new();
        let complaint = self.context.complaint;
        let is_applied = complaint.expected_sort() == Some(Sort::Function) || complaint.is_cause;
        for pair in call.windows(2).filter(|_| is_applied) {
            for operator in ["++", ":", "*", "."] {
                let edit = replace(pair[0].bytes.end..pair[0].bytes.end, format!(" {operator} "));
                let words = [&quoted(pair[0].text), &quoted(pair[1].text), operator];
                found.push(self.note("missing-operator", &pair[1], &words).tested_by([edit], Proof::Passes));
            }
        }
        found
    }

    fn mistaken(&self, piece: &Piece<'a>) -> Vec<Candidate> {
        let names =
            piece.term.map(|term| names_around(self.code, term)).filter(|names| names.contains(&piece.text));
        let others = names.into_iter().flatten().filter(|name| *name != piece.text);
        let rename = |name: &str| {
            self.note("wrong-variable", piece, &[piece.text, name])
                .tested_by([replace(piece.bytes.clone(), name)], Proof::Passes)
        };
        others.map(rename).collect()
    }
}
