//! Lines that start in the wrong column, and brackets that do not pair up.

use super::RULES;
use super::context::declarations;
use crate::language::diagnosis::{Candidate, Proof, RepairContext, Stage, replace};
use crate::language::haskell::syntax::lexer::Token;

const OPENERS: [&str; 4] = ["do", "let", "of", "where"];
const MOST_COLUMNS: usize = 3;

pub fn candidates(tokens: &[Token], context: &RepairContext) -> Vec<Candidate> {
    let Some(blamed) = &context.blamed else { return Vec::new() };
    let lines: Vec<_> = tokens.chunk_by(|a, b| a.last_line == b.position.line).collect();
    let [first, last] = [blamed.start, blamed.end].map(|offset| {
        lines.partition_point(|line| line[0].position.line <= context.line_at(offset)).saturating_sub(1)
    });
    // A line that is too far in is read as more of the one before, and often parses.
    let suspects = match context.stage {
        Stage::Syntax => vec![first, first.saturating_sub(1), last],
        _ => (first + 1..=last).take(2).collect(),
    };
    suspects
        .into_iter()
        .filter(|index| *index > 0)
        .flat_map(|index| moved(tokens, &lines, index, context))
        .collect()
}

fn moved(tokens: &[Token], lines: &[&[Token]], index: usize, context: &RepairContext) -> Vec<Candidate> {
    let stray = &lines[index][0];
    let before = &tokens[..tokens.partition_point(|token| token.offset < stray.offset)];
    let leaders = before.windows(2).rev().filter(|pair| OPENERS.contains(&pair[0].text)).map(|pair| &pair[1]);
    let leaders: Vec<_> = leaders.take(MOST_COLUMNS).collect();
    let aligned = leaders.iter().copied().chain([&tokens[0]]).map(|leader| {
        let key = if leader.indent == tokens[0].indent { "indentation/margin" } else { "indentation" };
        (key, leader, leader.indent)
    });
    let previous = &lines[index - 1][0];
    let continued = leaders
        .first()
        .into_iter()
        .copied()
        .chain([previous])
        .map(|it| ("indentation/continued", it, it.indent + 2));
    let block = lines[index + 1..]
        .iter()
        .take_while(|line| line[0].indent >= stray.indent.max(tokens[0].indent + 1))
        .count();
    let mut found = Vec::new();
    for (key, leader, column) in aligned.chain(continued.filter(|_| context.stage == Stage::Syntax)) {
        let has_tab = [stray, leader].iter().any(|token| token.indent != token.position.column);
        let words = [stray.text, leader.text, &leader.position.line.to_string()];
        let candidate =
            RULES.note(if has_tab { "indentation/tabs" } else { key }, stray.position.line, &words);
        for count in [0, block] {
            let edits = lines[index..=index + count].iter().map(|line| {
                let start = context.line_start(line[0].offset);
                replace(
                    start..line[0].offset,
                    " ".repeat((line[0].indent + column).saturating_sub(stray.indent + 1)),
                )
            });
            found.push(candidate.clone().tested_by(edits, Proof::Compiles));
        }
    }
    found
}

pub fn unbalanced(tokens: &[Token], context: &RepairContext) -> Option<Candidate> {
    let is_suspect =
        |declaration: &&[Token]| context.reach.iter().any(|reach| reach.contains(&declaration[0].offset));
    let is_parse_error =
        context.stage == Stage::Syntax && matches!(context.complaint.kind.as_str(), "parse" | "unfinished");
    declarations(tokens).into_iter().filter(is_suspect).filter(|_| is_parse_error).find_map(|declaration| {
        let mut open: Vec<&Token> = Vec::new();
        for token in declaration {
            match (open.last().map(|last| last.text), token.text) {
                (_, "(" | "[") => open.push(token),
                (Some("("), ")") | (Some("["), "]") => drop(open.pop()),
                (None, ")" | "]") => {
                    return Some(RULES.note(
                        "unbalanced-brackets/unopened",
                        token.position.line,
                        &[token.text],
                    ));
                }
                (Some(opener), ")" | "]") => {
                    return Some(RULES.note(
                        "unbalanced-brackets/unlike",
                        token.position.line,
                        &[opener, token.text],
                    ));
                }
                _ => {}
            }
        }
        open.pop().map(|token| RULES.note("unbalanced-brackets", token.position.line, &[token.text]))
    })
}
