//! The lines that count towards a limit on length.

use std::collections::BTreeSet;

use crate::language::haskell::syntax::{Syntax, children, field};
use crate::source::Position;

/// Every line with a token outside the module header, the imports and the type signatures.
pub fn of(syntax: &Syntax) -> Vec<Position> {
    let mut counts: Vec<_> = syntax.tokens.iter().map(|token| token.text != ";").collect();
    let mut pending = vec![syntax.root()];
    while let Some(node) = pending.pop() {
        let is_free = match node.kind() {
            "header" | "import" | "default_signature" | "kind_signature" => true,
            // The same node also stands for an annotation on an expression or a pattern.
            "signature" => ["name", "names", "synonym"].into_iter().any(|name| field(node, name).is_some()),
            _ => false,
        };
        if is_free {
            counts[syntax.span(node)].fill(false);
        } else {
            pending.extend(children(node));
        }
    }
    let counted = syntax.tokens.iter().zip(counts).filter(|(_, counts)| *counts);
    let lines: BTreeSet<_> = counted.flat_map(|(token, _)| token.position.line..=token.last_line).collect();
    let file = syntax.tokens.first().map(|first| first.position.file).unwrap_or_default();
    lines.into_iter().map(|line| Position { file, line, column: 1 }).collect()
}
