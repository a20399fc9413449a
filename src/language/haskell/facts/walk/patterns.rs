//! Patterns: the variables that they bind, and the code that views and synonyms run.

use tree_sitter::Node;

use super::{Tail, Walker};
use crate::language::haskell::facts::fixed_points::Parameter;
use crate::language::haskell::facts::scope::Meaning;
use crate::language::haskell::syntax::{child_of_kind, children, field, fields, unwrapped};
use crate::rules::facts::ConstructKind;

/// What a pattern does, from left to right.
enum Step<'t, 'a> {
    Bind(&'a str),
    View(Node<'t>),
    Constructor(Node<'t>),
    /// A literal, list or tuple.
    Shape(Node<'t>),
}

impl<'a> Walker<'_, 'a> {
    /// Walks a pattern and leaves its variables in scope.
    pub(super) fn pattern(&mut self, pattern: Node) {
        for step in self.steps(pattern) {
            match step {
                Step::Bind(name) => self.scope.bind(name, Meaning::Value),
                Step::View(view) => self.expression(view, Tail::No),
                Step::Shape(shape) => self.construct_at(ConstructKind::PatternMatch, shape),
                Step::Constructor(constructor) => {
                    let name = self.syntax.name_id(constructor);
                    self.construct(ConstructKind::PatternMatch, name);
                    if let Some(Meaning::Synonym { matcher, .. }) =
                        self.resolve(name).map(|found| found.meaning)
                    {
                        self.refer(matcher, name, Tail::No);
                    }
                }
            }
        }
    }

    pub(super) fn parameter(&mut self, pattern: Node, parameter: Parameter) {
        let bare = unwrapped(pattern);
        if matches!(bare.kind(), "variable" | "prefix_id") {
            self.scope.bind(self.syntax.name(bare), Meaning::Parameter(parameter));
        } else {
            self.pattern(pattern);
        }
    }

    pub(super) fn variables(&self, pattern: Node) -> Vec<&'a str> {
        let bound = |step| if let Step::Bind(name) = step { Some(name) } else { None };
        self.steps(pattern).into_iter().filter_map(bound).collect()
    }

    /// The fields that `..` stands for in a record pattern or construction.
    pub(super) fn wildcard_fields(&self, record: Node) -> Vec<&'a str> {
        let written = fields(record, "field");
        if !written
            .iter()
            .any(|item| field(*item, "field").is_none() && child_of_kind(*item, "wildcard").is_some())
        {
            return Vec::new();
        }
        let named: Vec<_> = written
            .iter()
            .filter_map(|item| field(*item, "field"))
            .map(|label| self.syntax.name(label))
            .collect();
        let all =
            record.named_child(0).and_then(|constructor| self.records.get(self.syntax.name(constructor)));
        all.into_iter().flatten().copied().filter(|label| !named.contains(label)).collect()
    }

    fn steps<'t>(&self, pattern: Node<'t>) -> Vec<Step<'t, 'a>> {
        let (mut steps, mut pending) = (Vec::new(), vec![pattern]);
        while let Some(node) = pending.pop() {
            let mut parts = children(node);
            match node.kind() {
                "prefix_id" if !self.syntax.token(node).name.starts_with(':') => {
                    steps.push(Step::Bind(self.syntax.name(node)));
                    continue;
                }
                "variable" => steps.push(Step::Bind(self.syntax.name(node))),
                "constructor" | "constructor_operator" | "qualified" | "infix_id" | "prefix_id" => {
                    steps.push(Step::Constructor(node));
                    continue;
                }
                "literal" | "negation" | "list" | "tuple" | "unboxed_tuple" | "prefix_tuple" => {
                    steps.push(Step::Shape(node))
                }
                "view_pattern" => {
                    steps.extend(field(node, "expression").map(Step::View));
                    parts = fields(node, "pattern");
                }
                "record" => steps.extend(self.wildcard_fields(node).into_iter().map(Step::Bind)),
                "field_pattern" => {
                    parts = fields(node, "pattern");
                    let pun = field(node, "field").filter(|_| parts.is_empty());
                    steps.extend(pun.map(|label| Step::Bind(self.syntax.name(label))));
                }
                "signature" => parts.truncate(1),
                "type_binder" | "explicit_type" => continue,
                _ => {}
            }
            pending.extend(parts.into_iter().rev());
        }
        steps
    }
}
