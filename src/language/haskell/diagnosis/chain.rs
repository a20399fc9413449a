//! An expression as a beginner sees it: a row of terms and operators, not yet grouped.

use std::ops::Range;

use tree_sitter::Node;

use super::code::{Code, parameters};
use crate::language::diagnosis::RepairContext;
use crate::language::haskell::syntax::{children, field};

/// The ways to regroup a row grow with the square of its length.
const LONGEST: usize = 24;
const MOST_NAMES: usize = 6;

#[derive(Clone)]
pub struct Piece<'a> {
    pub bytes: Range<usize>,
    pub text: &'a str,
    /// `None` for an operator.
    pub term: Option<Node<'a>>,
}

/// The rows within reach, those at the complaint first.
pub fn chains<'a>(code: &Code<'a>, context: &RepairContext) -> Vec<Vec<Piece<'a>>> {
    let is_row = |node: &Node| matches!(node.kind(), "apply" | "infix" | "negation");
    let is_top = |node: &&Node| {
        let is_lone = node.kind() == "variable"
            && node.parent().is_some_and(|it| field(it, "name") != Some(**node) && it.kind() != "infix_id");
        (is_row(node) || is_lone || node.kind() == "tuple")
            && !node.parent().is_some_and(|parent| is_row(&parent))
    };
    let mut tops: Vec<_> = code.nodes.iter().filter(is_top).copied().collect();
    tops.retain(|top| context.reach.iter().any(|reach| reach.contains(&code.bytes(*top).start)));
    let blamed = context.blamed.as_ref().map_or(0, Range::len);
    tops.sort_by_key(|top| (context.distance(&code.bytes(*top)), code.bytes(*top).len().abs_diff(blamed)));
    tops.into_iter().map(|top| pieces(code, top)).filter(|row| row.len() <= LONGEST).collect()
}

fn pieces<'a>(code: &Code<'a>, node: Node<'a>) -> Vec<Piece<'a>> {
    let piece = |node, term| vec![Piece { bytes: code.bytes(node), text: code.text(node), term }];
    let inner = |name| field(node, name).map(|inner| pieces(code, inner)).unwrap_or_default();
    match node.kind() {
        "apply" => [inner("function"), inner("argument")].concat(),
        "infix" => {
            let operator = field(node, "operator").map(|operator| piece(operator, None)).unwrap_or_default();
            [inner("left_operand"), operator, inner("right_operand")].concat()
        }
        "negation" => {
            let start = code.bytes(node).start;
            let rest = node.named_child(0).map(|inner| pieces(code, inner)).unwrap_or_default();
            [vec![Piece { bytes: start..start + 1, text: "-", term: None }], rest].concat()
        }
        _ => piece(node, Some(node)),
    }
}

/// The parts between a row's operators: each a function and its arguments, or a lone term.
pub fn calls<'r, 'a>(row: &'r [Piece<'a>]) -> impl Iterator<Item = &'r [Piece<'a>]> {
    row.split(|piece| piece.term.is_none()).filter(|call| !call.is_empty())
}

pub fn span(pieces: &[Piece]) -> Range<usize> {
    pieces[0].bytes.start..pieces[pieces.len() - 1].bytes.end
}

/// The variables that the patterns and bindings around a node bring into scope, the innermost first.
pub fn names_around<'a>(code: &Code<'a>, node: Node<'a>) -> Vec<&'a str> {
    let mut names = Vec::new();
    for outer in std::iter::successors(node.parent(), Node::parent) {
        let locals = field(outer, "binds").map(children).unwrap_or_default();
        let steps = [
            field(outer, "qualifiers").map(children).unwrap_or_default(),
            if outer.kind() == "do" { children(outer) } else { Vec::new() },
        ];
        let bound = locals.into_iter().chain(steps.concat()).filter(|it| it.kind() != "function");
        let patterns = parameters(outer)
            .into_iter()
            .chain(bound.filter_map(|it| field(it, "pattern").or(field(it, "name"))));
        for token in patterns.flat_map(|pattern| code.tokens(pattern)) {
            if token.text.starts_with(char::is_lowercase) && !names.contains(&token.text) {
                names.push(token.text);
            }
        }
    }
    names.truncate(MOST_NAMES);
    names
}
