//! Panics whose message and line tell what went wrong.

use tree_sitter::Node;

use super::RULES;
use super::code::{Code, children, field, line, statement};
use crate::language::diagnosis::{Candidate, Proof, replace, surround};

/// A placeholder above the answer is told to go. One that stands alone needs no search.
pub fn placeholder(code: &Code) -> Vec<Candidate> {
    let is_at_fault = |call: &Node| match code.context.complaint.kind.as_str() {
        "" => code.context.line == Some(line(*call)),
        // It gives `()` to a function that returns `impl Trait`.
        "E0277" => code
            .blamed_function()
            .and_then(|it| field(it, "body"))
            .is_some_and(|body| matches!(children(body)[..], [only] if statement(*call) == Some(only))),
        _ => false,
    };
    let is_placeholder = |call: &Node| matches!(code.field_text(*call, "macro"), "todo" | "unimplemented");
    let crash = code.context.symptoms.first_crash();
    let Some(call) = code.of_kind("macro_invocation").filter(is_placeholder).find(is_at_fault) else {
        return Vec::new();
    };
    let name = format!("{}!()", code.field_text(call, "macro"));
    match (crash, statement(call)) {
        (None, _) if code.context.complaint.kind.is_empty() => Vec::new(),
        (None, _) => vec![code.note("todo-left/type", call, &[&name])],
        (Some(message), _) if !message.starts_with("not ") => Vec::new(),
        (Some(_), above) => {
            let above = above.filter(|it| {
                it.start_byte() == call.start_byte()
                    && it.parent().map(children).is_some_and(|all| all.last() != Some(it))
            });
            let removed = above.map(|it| {
                code.note("todo-left/above", call, &[&name])
                    .tested_by([replace(it.byte_range(), "")], Proof::Gains)
            });
            removed.into_iter().chain([code.note("todo-left", call, &[&name])]).collect()
        }
    }
}

/// What the panic means, in place of a translation.
pub fn explained(code: &Code) -> Vec<Candidate> {
    let Some((message, at)) = code.context.symptoms.first_crash().zip(code.context.line) else {
        return Vec::new();
    };
    if message == "attempt to subtract with overflow" {
        return ["usize", "u32", "u64"]
            .into_iter()
            .filter_map(|unsigned| underflow(code, at, unsigned))
            .collect();
    }
    let indexes = code.context.tokens.iter().any(|token| token.line == at && token.text == "[");
    Vec::from_iter(out_of_range(message, at).filter(|_| indexes))
}

/// Signed numbers overflow with the same message, so the compiler is asked for the type of every
/// subtraction on the line.
fn underflow(code: &Code, at: usize, unsigned: &str) -> Option<Candidate> {
    let operations = code.of_kind("binary_expression").chain(code.of_kind("compound_assignment_expr"));
    let mut edits = Vec::new();
    for operation in operations.filter(|it| line(*it) == at) {
        let operand = match code.field_text(operation, "operator") {
            "-" => operation,
            "-=" => field(operation, "right")?,
            _ => continue,
        };
        edits.extend(surround(
            operand.byte_range(),
            &format!(" ::core::convert::identity::<{unsigned}>("),
            ")",
        ));
    }
    let note = RULES.note("usize-underflow", at, &[unsigned]);
    (!edits.is_empty()).then(|| note.tested_by(edits, Proof::TypeChecks))
}

fn out_of_range(message: &str, at: usize) -> Option<Candidate> {
    let numbers: Vec<_> = message.split(' ').filter(|word| word.parse::<usize>().is_ok()).collect();
    let [first, second] = numbers[..] else { return None };
    if message.starts_with("range ") && message.contains("out of range") {
        return Some(RULES.note("index-out-of-range/range", at, &[second]));
    }
    let length: usize = first.parse().ok().filter(|_| message.starts_with("index out of bounds"))?;
    Some(match length.checked_sub(1) {
        Some(last) => RULES.note("index-out-of-range", at, &[first, &last.to_string(), second]),
        None => RULES.note("index-out-of-range/empty", at, &[]),
    })
}
