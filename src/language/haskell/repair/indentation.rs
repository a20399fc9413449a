//! Lines that start in the wrong column, and brackets that do not pair up.

use super::scene::declarations;
use crate::language::haskell::syntax::lexer::Token;
use crate::language::notes::clues::Stage;
use crate::language::notes::scene::Scene;
use crate::language::notes::{Proof, Suspicion, line_at, replace};

const OPENERS: [&str; 4] = ["do", "let", "of", "where"];
const MOST_COLUMNS: usize = 3;

pub fn suspicions(tokens: &[Token], scene: &Scene) -> Vec<Suspicion> {
    let Some(blamed) = &scene.blamed else { return Vec::new() };
    let lines: Vec<_> = tokens.chunk_by(|a, b| a.last_line == b.position.line).collect();
    let [first, last] = [blamed.start, blamed.end].map(|offset| {
        lines.partition_point(|line| line[0].position.line <= line_at(&scene.code, offset)).saturating_sub(1)
    });
    // A line that is too far in is read as more of the one before, and often parses.
    let suspects = match scene.stage {
        Stage::Syntax => vec![first, first.saturating_sub(1), last],
        _ => (first + 1..=last).take(2).collect(),
    };
    suspects
        .into_iter()
        .filter(|index| *index > 0)
        .flat_map(|index| moved(tokens, &lines, index, scene))
        .collect()
}

fn moved(tokens: &[Token], lines: &[&[Token]], index: usize, scene: &Scene) -> Vec<Suspicion> {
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
    for (key, leader, column) in aligned.chain(continued.filter(|_| scene.stage == Stage::Syntax)) {
        let has_tab = [stray, leader].iter().any(|token| token.indent != token.position.column);
        let words = [stray.text, leader.text, &leader.position.line.to_string()];
        let suspicion =
            Suspicion::new(if has_tab { "indentation/tabs" } else { key }, stray.position.line, &words);
        for count in [0, block] {
            let edits = lines[index..=index + count].iter().map(|line| {
                let start = scene.code[..line[0].offset].rfind('\n').map_or(0, |end| end + 1);
                replace(
                    start..line[0].offset,
                    " ".repeat((line[0].indent + column).saturating_sub(stray.indent + 1)),
                )
            });
            found.push(suspicion.clone().tested_by(edits, Proof::Compiles));
        }
    }
    found
}

pub fn unbalanced(tokens: &[Token], scene: &Scene) -> Option<Suspicion> {
    let is_suspect =
        |declaration: &&[Token]| scene.reach.iter().any(|reach| reach.contains(&declaration[0].offset));
    let is_parse_error = scene.stage == Stage::Syntax && scene.said.contains("parse error");
    declarations(tokens).into_iter().filter(is_suspect).filter(|_| is_parse_error).find_map(|declaration| {
        let mut open: Vec<&Token> = Vec::new();
        for token in declaration {
            match (open.last().map(|last| last.text), token.text) {
                (_, "(" | "[") => open.push(token),
                (Some("("), ")") | (Some("["), "]") => drop(open.pop()),
                (None, ")" | "]") => {
                    return Some(Suspicion::new(
                        "unbalanced-brackets/unopened",
                        token.position.line,
                        &[token.text],
                    ));
                }
                (Some(opener), ")" | "]") => {
                    return Some(Suspicion::new(
                        "unbalanced-brackets/unlike",
                        token.position.line,
                        &[opener, token.text],
                    ));
                }
                _ => {}
            }
        }
        open.pop().map(|token| Suspicion::new("unbalanced-brackets", token.position.line, &[token.text]))
    })
}
