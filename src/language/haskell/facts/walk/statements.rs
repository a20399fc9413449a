//! Sequences that bind names as they go: `do` blocks, guards and comprehensions.

use tree_sitter::Node;

use super::bindings::{Clause, Form};
use super::{Tail, Walker};
use crate::language::haskell::syntax::{children, field, fields};
use crate::rules::facts::ConstructKind;

impl Walker<'_, '_> {
    pub(super) fn do_block(&mut self, block: Node, tail: Tail) {
        self.construct_at(ConstructKind::DoNotation, block);
        let statements = fields(block, "statement");
        self.scoped(|walker| match walker.syntax.name(block) {
            "mdo" => walker.recursive_statements(&statements, tail),
            _ => walker.statements(&statements, tail),
        });
    }

    pub(super) fn comprehension(&mut self, comprehension: Node) {
        self.construct_at(ConstructKind::ListComprehension, comprehension);
        // Parallel branches cannot see each other's variables.
        let branch = |branch| self.scoped(|walker| walker.statements(&children(branch), Tail::No));
        let bound: Vec<_> = fields(comprehension, "qualifiers").into_iter().flat_map(branch).collect();
        self.scoped(|walker| {
            bound.into_iter().for_each(|binding| walker.scope.restore(binding));
            walker.part(comprehension, "expression", Tail::No);
        });
    }

    /// Leaves what the statements bind in scope. `tail` is that of the last one.
    pub(super) fn statements(&mut self, statements: &[Node], tail: Tail) {
        for (index, &statement) in statements.iter().enumerate() {
            self.statement(statement, if index + 1 == statements.len() { tail } else { Tail::No });
        }
    }

    fn statement(&mut self, statement: Node, tail: Tail) {
        match statement.kind() {
            "bind" | "generator" | "pattern_guard" => {
                self.part(statement, "expression", Tail::No);
                fields(statement, "pattern").into_iter().for_each(|pattern| self.pattern(pattern));
            }
            "let" => self.local_bindings(statement),
            "rec" => self.recursive_statements(&fields(statement, "statement"), Tail::No),
            _ => children(statement).into_iter().for_each(|part| self.expression(part, tail)),
        }
    }

    /// In `mdo` and `rec`, every statement sees what any of them binds.
    fn recursive_statements(&mut self, statements: &[Node], tail: Tail) {
        let (mut clauses, mut actions) = (Vec::new(), Vec::new());
        for &statement in statements {
            match (statement.kind(), field(statement, "pattern"), field(statement, "expression")) {
                ("bind", Some(pattern), Some(node)) => {
                    let definition = self.declare_variables(pattern);
                    // The action runs whether or not its result is used.
                    self.refer(definition, self.syntax.span(statement).start, Tail::No);
                    clauses.push(Clause { definition, node, form: Form::Component(pattern) });
                }
                ("let", ..) => {
                    clauses.extend(self.declare(&field(statement, "binds").map(children).unwrap_or_default()))
                }
                _ => actions.push(statement),
            }
        }
        clauses.iter().for_each(|clause| self.clause(clause));
        self.statements(&actions, tail);
    }
}
