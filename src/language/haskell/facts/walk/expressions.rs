//! Expressions other than calls, and which of their parts are in tail position.

use tree_sitter::Node;

use super::{Tail, Walker};
use crate::language::haskell::facts::fixity::Term;
use crate::language::haskell::facts::scope::Meaning;
use crate::language::haskell::syntax::{children, field, fields};
use crate::rules::facts::ConstructKind;

impl Walker<'_, '_> {
    pub(super) fn expression(&mut self, node: Node, tail: Tail) {
        self.term(Term::Node(node), tail);
    }

    pub(super) fn part(&mut self, node: Node, name: &str, tail: Tail) {
        for part in fields(node, name) {
            self.expression(part, tail);
        }
    }

    pub(super) fn compound(&mut self, node: Node, tail: Tail) {
        match node.kind() {
            "lambda" => self.abstraction(node, |walker| walker.part(node, "expression", tail)),
            "let_in" => {
                self.scoped(|walker| {
                    walker.local_bindings(node);
                    walker.part(node, "expression", tail);
                });
            }
            "conditional" => {
                self.construct_at(ConstructKind::Conditional, node);
                self.part(node, "if", Tail::No);
                self.part(node, "then", tail);
                self.part(node, "else", tail);
            }
            "multi_way_if" => self.right_hand_sides(node, tail),
            "case" | "lambda_case" | "lambda_cases" => self.case(node, tail),
            "do" => self.do_block(node, tail),
            "list_comprehension" => self.comprehension(node),
            "record" => self.record(node),
            "projection" => self.part(node, "expression", Tail::No),
            "type_application" | "explicit_type" | "projection_selector" => {}
            _ => children(node).into_iter().for_each(|part| self.expression(part, Tail::No)),
        }
    }

    /// Runs `body` with the patterns of a lambda or an alternative in scope.
    fn abstraction(&mut self, node: Node, body: impl FnOnce(&mut Self)) {
        self.scoped(|walker| {
            for pattern in fields(node, "pattern").into_iter().chain(field(node, "patterns")) {
                walker.pattern(pattern);
            }
            body(walker);
        });
    }

    fn case(&mut self, node: Node, tail: Tail) {
        for part in children(node) {
            if part.kind() != "alternatives" {
                self.expression(part, Tail::No);
                continue;
            }
            for alternative in children(part) {
                self.abstraction(alternative, |walker| walker.right_hand_sides(alternative, tail));
            }
        }
    }

    /// A field's label is no mention, unless it is a pun or `..` stands for it.
    fn record(&mut self, record: Node) {
        self.part(record, "expression", Tail::No);
        for update in fields(record, "field") {
            match (field(update, "field"), field(update, "expression")) {
                (_, Some(value)) => self.expression(value, Tail::No),
                (Some(pun), None) => self.mention(self.syntax.name_id(pun), Tail::No),
                (None, None) => {
                    for label in self.wildcard_fields(record) {
                        if let Some(Meaning::Definition(to)) =
                            self.scope.innermost(label).map(|found| found.meaning)
                        {
                            self.refer(to, self.syntax.span(update).start, Tail::No);
                        }
                    }
                }
            }
        }
    }
}
