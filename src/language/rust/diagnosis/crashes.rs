//! Panics whose message and line tell what went wrong.

use syn::{BinOp, Expr};

use super::tree::{Tree, bytes, line, lines, placeholder};
use crate::language::diagnosis::{Candidate, Proof, surround};

pub fn candidates(tree: &Tree, message: &str, at: usize) -> Vec<Candidate> {
    if message == "attempt to subtract with overflow" {
        ["usize", "u32", "u64"].into_iter().filter_map(|unsigned| underflow(tree, at, unsigned)).collect()
    } else if message.starts_with("not yet implemented") || message.starts_with("not implemented") {
        let left = tree.macros.iter().filter(|call| line(call) == at).find_map(placeholder);
        Vec::from_iter(left.map(|name| Candidate::new("todo-left", at, &[&name])))
    } else {
        let indexes =
            tree.expressions.iter().any(|it| matches!(it, Expr::Index(_)) && lines(it).contains(&at));
        Vec::from_iter(out_of_range(message, at).filter(|_| indexes))
    }
}

/// Signed numbers overflow with the same message, so the compiler is asked for the type of every
/// subtraction on the line.
fn underflow(tree: &Tree, at: usize, unsigned: &str) -> Option<Candidate> {
    let operands = tree.expressions.iter().filter(|it| line(it) == at).filter_map(|it| match it {
        Expr::Binary(binary) if matches!(binary.op, BinOp::SubAssign(_)) => Some(bytes(&binary.right)),
        Expr::Binary(binary) => Some(bytes(binary)),
        _ => None,
    });
    let typed = format!(" ::core::convert::identity::<{unsigned}>(");
    let edits: Vec<_> = operands.flat_map(|operand| surround(operand, &typed, ")")).collect();
    (!edits.is_empty())
        .then(|| Candidate::new("usize-underflow", at, &[unsigned]).tested_by(edits, Proof::Compiles))
}

fn out_of_range(message: &str, at: usize) -> Option<Candidate> {
    let numbers: Vec<_> = message.split(' ').filter(|word| word.parse::<usize>().is_ok()).collect();
    let [first, second] = numbers[..] else { return None };
    if message.starts_with("range ") && message.contains("out of range") {
        return Some(Candidate::new("index-out-of-range/range", at, &[second]));
    }
    let length: usize = first.parse().ok().filter(|_| message.starts_with("index out of bounds"))?;
    Some(match length.checked_sub(1) {
        Some(last) => Candidate::new("index-out-of-range", at, &[first, &last.to_string(), second]),
        None => Candidate::new("index-out-of-range/empty", at, &[]),
    })
}
