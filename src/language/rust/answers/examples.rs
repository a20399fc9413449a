//! Finds the assertions about a function, in its comment and in the file's tests.

use syn::spanned::Spanned;
use syn::{Expr, ExprCall};

use crate::language::answers::Example;
use crate::language::rust::suite::debug_text;
use crate::language::rust::syntax::{self, Syntax};
use crate::source::Edits;
use crate::value::Value;

pub fn of(function: &str, doc: &str, file: &str) -> Vec<Example> {
    // Prose need not be tokens of Rust, so only the blocks between fences are read.
    let blocks = doc.split("```").skip(1).step_by(2);
    blocks.chain([file]).flat_map(|code| in_code(function, code)).collect()
}

fn in_code(function: &str, code: &str) -> Vec<Example> {
    let (tokens, mut found) = (Syntax::of(code).tokens, Vec::new());
    for (at, name) in tokens.iter().enumerate().filter(|(_, it)| matches!(it.text, "assert_eq" | "assert")) {
        let mut depth = 0;
        let close = tokens[at + 1..].iter().find(|token| {
            depth += token.nesting();
            depth == 0 && token.text == ")"
        });
        let Some((open, close)) = tokens.get(at + 2).zip(close) else { continue };
        let text = format!("[{}]", code.get(open.bytes().end..close.offset).unwrap_or_default());
        let Some(syn::ExprArray { elems, .. }) = syntax::fragment(&text) else { continue };
        let spelt = |expression: &dyn Spanned| text[expression.span().byte_range()].to_owned();
        let (call, result) = match (name.text, &Vec::from_iter(&elems)[..]) {
            ("assert", [Expr::Call(call), ..]) => (call, "true".to_owned()),
            ("assert", [Expr::Unary(not), ..]) if let Expr::Call(call) = &*not.expr => {
                (call, "false".to_owned())
            }
            ("assert_eq", [Expr::Call(call), result, ..]) if calls(call, function) => (call, spelt(result)),
            ("assert_eq", [result, Expr::Call(call), ..]) => (call, spelt(result)),
            _ => continue,
        };
        if calls(call, function) {
            let arguments: Vec<_> = call.args.iter().map(|argument| spelt(argument)).collect();
            found.push(Example { call: format!("{function}({})", arguments.join(", ")), arguments, result });
        }
    }
    found
}

fn calls(call: &ExprCall, function: &str) -> bool {
    matches!(&*call.func, Expr::Path(it) if it.path.segments.last().is_some_and(|last| last.ident == function))
}

/// Leaves out what only borrows or allocates, so that the rest reads as `Debug` would print it.
pub fn value_of(code: &str) -> Value {
    let (tokens, mut edits) = (Syntax::of(code).tokens, Edits::default());
    for at in 0..tokens.len() {
        let length = match Vec::from_iter(tokens[at..].iter().take(4).map(|token| token.text))[..] {
            ["&" | "mut", ..] => 1,
            ["vec", "!", ..] => 2,
            [".", "to_string" | "to_owned" | "to_vec" | "into", "(", ")"] => 4,
            _ => continue,
        };
        edits.replace(tokens[at].offset..tokens[at + length - 1].bytes().end, "");
    }
    debug_text::value_of(edits.apply(code).trim())
}
