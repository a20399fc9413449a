//! A failed solution's tree, and the parts of it that could be to blame.

use std::collections::HashSet;
use std::ops::Range;

use tree_sitter::Node;

use super::RULES;
use crate::language::diagnosis::{Candidate, Symptoms};
use crate::language::haskell::syntax::lexer::Token;
use crate::language::haskell::syntax::{Syntax, children, field, fields, unwrapped};

pub struct Code<'a> {
    source: &'a str,
    pub syntax: &'a Syntax<'a>,
    pub symptoms: &'a Symptoms,
    /// The nodes that could be to blame, outside patterns and types, in the order of the source.
    pub nodes: Vec<Node<'a>>,
    /// The nodes inside their patterns.
    pub patterns: Vec<Node<'a>>,
    /// What the learner defines at the top level.
    own: HashSet<&'a str>,
}

impl<'a> Code<'a> {
    pub fn new(source: &'a str, syntax: &'a Syntax<'a>, symptoms: &'a Symptoms) -> Self {
        let items = syntax.items();
        let name = |item: &Node| field(*item, "name").map(|name| syntax.name(name));
        let (signatures, others): (Vec<_>, Vec<_>) =
            items.iter().partition(|item| item.kind() == "signature");
        let signed: HashSet<_> =
            signatures.into_iter().flat_map(|item| syntax.declared_names(item)).collect();
        let own = others.iter().filter_map(name).collect();
        let mut code = Code { source, syntax, symptoms, nodes: Vec::new(), patterns: Vec::new(), own };
        // A signature keeps a type error inside its own function.
        let is_cleared = |item: &Node| {
            let start = code.bytes(*item).start;
            let mut errors = symptoms.errors().iter();
            let has_error =
                errors.any(|it| code.spans_line(*item, it.line) || it.complaint.bytes.contains(&start));
            !symptoms.errors().is_empty()
                && !has_error
                && name(item).is_some_and(|name| signed.contains(name))
        };
        let suspects = others.into_iter().filter(|item| !is_cleared(item));
        let mut pending: Vec<_> = suspects.rev().map(|item| (item, false)).collect();
        while let Some((node, in_pattern)) = pending.pop() {
            if syntax.span(node).is_empty() {
                continue;
            }
            if in_pattern { &mut code.patterns } else { &mut code.nodes }.push(node);
            let patterns = [fields(node, "pattern"), fields(node, "patterns")].concat();
            let parts = children(node).into_iter().filter(|part| field(node, "type") != Some(*part));
            pending.extend(parts.rev().map(|part| (part, in_pattern || patterns.contains(&part))));
        }
        code
    }

    pub fn of_kind(&self, kind: &'static str) -> impl Iterator<Item = Node<'a>> {
        self.nodes.iter().copied().filter(move |node| node.kind() == kind)
    }

    /// The mentions of these functions and operators of the library.
    pub fn uses(&self, names: &'static [&str]) -> impl Iterator<Item = Node<'a>> {
        self.nodes.iter().copied().filter(move |node| {
            let is_name = matches!(node.kind(), "variable" | "operator");
            is_name && names.contains(&self.text(*node)) && !self.own.contains(self.text(*node))
        })
    }

    pub fn tokens(&self, node: Node) -> &'a [Token<'a>] {
        &self.syntax.tokens[self.syntax.span(node)]
    }

    pub fn bytes(&self, node: Node) -> Range<usize> {
        let ends = self.tokens(node).first().zip(self.tokens(node).last());
        ends.map_or(0..0, |(first, last)| first.offset..last.offset + last.text.len())
    }

    pub fn text(&self, node: Node) -> &'a str {
        &self.source[self.bytes(node)]
    }

    pub fn spans_line(&self, node: Node, line: Option<usize>) -> bool {
        let ends = self.tokens(node).first().zip(self.tokens(node).last());
        ends.zip(line)
            .is_some_and(|((first, last), line)| (first.position.line..=last.last_line).contains(&line))
    }

    pub fn note(&self, key: &str, at: Node, words: &[&str]) -> Candidate {
        RULES.note(key, self.syntax.position(at).line, words)
    }

    /// The left operand, the `:` and the right operand.
    pub fn cons(&self, node: Node<'a>) -> Option<[Node<'a>; 3]> {
        operation(unwrapped(node)).filter(|[_, operator, _]| self.text(*operator) == ":")
    }
}

/// The left operand, the operator and the rest of the chain.
pub fn operation(node: Node) -> Option<[Node; 3]> {
    Some([field(node, "left_operand")?, field(node, "operator")?, field(node, "right_operand")?])
}

/// The whole of the application that `function` heads, and its arguments.
pub fn application(function: Node) -> (Node, Vec<Node>) {
    let (mut whole, mut arguments) = (function, Vec::new());
    while let Some(outer) = whole.parent().filter(|outer| field(*outer, "function") == Some(whole)) {
        arguments.extend(field(outer, "argument"));
        whole = outer;
    }
    (whole, arguments)
}

/// The operator and the rest of the chain, where `operand` stands to their left.
pub fn operation_after(operand: Node) -> Option<(Node, Node)> {
    let [left, operator, right] = operation(operand.parent()?)?;
    (left == operand).then_some((operator, right))
}

pub fn parameters(clause: Node) -> Vec<Node> {
    field(clause, "patterns").map_or_else(|| fields(clause, "pattern"), children)
}

/// Whether a name reads as a list's rather than an item's.
pub fn is_plural(name: &str) -> bool {
    let name = name.trim_end_matches(|c: char| c == '\'' || c.is_ascii_digit()).to_lowercase();
    (name.len() > 1 && name.ends_with('s'))
        || ["list", "lst", "rest", "tail"].iter().any(|end| name.ends_with(end))
}
