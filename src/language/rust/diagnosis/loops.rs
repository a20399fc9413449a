//! Loops that never end, and loops that never reach their second round.

use quote::ToTokens;
use syn::{Block, Expr, Stmt};

use super::tree::{Tree, line};
use crate::language::diagnosis::Candidate;

/// A `while` loop whose counter stands still.
pub fn endless(tree: &Tree) -> Option<Candidate> {
    tree.expressions.iter().find_map(|expression| {
        let Expr::While(repeat) = expression else { return None };
        let Expr::Binary(test) = &*repeat.cond else { return None };
        let Expr::Path(counter) = &*test.left else { return None };
        let (name, body) = (counter.path.get_ident()?.to_string(), repeat.body.to_token_stream().to_string());
        let words: Vec<_> = body.split([' ', '(', '[', '{']).collect();
        // The other side of the test may be what changes.
        let bound = test.right.to_token_stream().to_string();
        let watched = [name.as_str(), bound.split(' ').next()?];
        let changes = |pair: &[&str]| {
            let is_assignment = pair[1].ends_with('=') && !["==", "!=", "<=", ">="].contains(&pair[1]);
            (watched.contains(&pair[0]) && (is_assignment || pair[1] == "."))
                || (pair[0] == "mut" && watched.contains(&pair[1]))
        };
        let key = match words.windows(2).position(changes) {
            Some(change) if words[..change].contains(&"continue") => "endless-loop/continue",
            None if !words.iter().any(|word| ["break", "return", "?"].contains(word)) => "endless-loop",
            _ => return None,
        };
        Some(Candidate::new(key, line(repeat), &[&name]))
    })
}

pub fn one_round(tree: &Tree) -> Option<Candidate> {
    tree.expressions.iter().find_map(|expression| {
        let body = match expression {
            Expr::ForLoop(each) => &each.body,
            Expr::While(repeat) => &repeat.body,
            _ => return None,
        };
        let may_go_on = body.to_token_stream().to_string().contains("continue");
        (always_leaves(body) && !may_go_on).then(|| Candidate::new("early-return", line(expression), &[]))
    })
}

fn always_leaves(block: &Block) -> bool {
    block.stmts.iter().any(|statement| matches!(statement, Stmt::Expr(it, _) if leaves(it)))
}

fn leaves(expression: &Expr) -> bool {
    match expression {
        Expr::Return(_) | Expr::Break(_) => true,
        Expr::Block(inner) => always_leaves(&inner.block),
        Expr::Match(choice) => choice.arms.iter().all(|arm| leaves(&arm.body)),
        Expr::If(choice) => {
            always_leaves(&choice.then_branch) && choice.else_branch.iter().any(|(_, branch)| leaves(branch))
        }
        _ => false,
    }
}
