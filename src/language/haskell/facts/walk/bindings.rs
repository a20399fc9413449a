//! Groups of bindings that can all see each other: the top level, `let` and `where`.

use std::collections::HashMap;

use tree_sitter::Node;

use super::{Tail, Walker};
use crate::language::haskell::facts::fixed_points::Parameter;
use crate::language::haskell::facts::fixity::Fixity;
use crate::language::haskell::facts::scope::Meaning;
use crate::language::haskell::syntax::{child_of_kind, children, field, fields, unwrapped};
use crate::rules::facts::{ConstructKind, DefinitionId};

/// Code of a definition, to be walked once its whole group is in scope.
pub struct Clause<'t> {
    pub definition: DefinitionId,
    pub node: Node<'t>,
    pub form: Form<'t>,
}

pub enum Form<'t> {
    /// An equation with these parameters.
    Equation(Vec<Node<'t>>),
    /// A binding of this pattern.
    Destructuring(Node<'t>),
    /// This pattern, bound to the clause's node, which is a bare expression.
    Component(Node<'t>),
}

impl<'a> Walker<'_, 'a> {
    /// Brings the bindings of a `let` or `where` into scope and walks them.
    pub(super) fn local_bindings(&mut self, owner: Node) {
        let declarations = field(owner, "binds").map(children).unwrap_or_default();
        for clause in self.declare(&declarations) {
            self.clause(&clause);
        }
    }

    pub(super) fn declare<'t>(&mut self, declarations: &[Node<'t>]) -> Vec<Clause<'t>> {
        let mut clauses = Vec::new();
        let mut named = HashMap::new();
        for &node in declarations.iter().filter(|node| matches!(node.kind(), "function" | "bind")) {
            if let Some((name, parameters)) = equation_head(node) {
                let text = self.syntax.name(name);
                let definition = *named.entry(text).or_insert_with(|| self.define(text, name));
                self.scope.bind(text, Meaning::Definition(definition));
                clauses.push(Clause { definition, node, form: Form::Equation(parameters) });
            } else if let Some(pattern) = field(node, "pattern") {
                clauses.extend(self.declare_pattern_binding(node, pattern));
            } else if let Some(implicit) = field(node, "implicit") {
                let definition = self.define("?", implicit);
                self.refer(definition, self.syntax.span(node).start, Tail::No);
                clauses.push(Clause { definition, node, form: Form::Equation(Vec::new()) });
            }
        }
        self.declare_fixities(declarations);
        clauses
    }

    pub(super) fn declare_fixities(&mut self, declarations: &[Node]) {
        for &node in declarations.iter().filter(|node| node.kind() == "fixity") {
            let written = field(node, "precedence").and_then(|number| self.syntax.name(number).parse().ok());
            let associate = if self.syntax.name(node) == "infixr" { Fixity::right } else { Fixity::left };
            for operator in fields(node, "operator") {
                self.scope.set_fixity(self.syntax.name(operator), associate(written.unwrap_or(9)));
            }
        }
    }

    /// In `(n, m) = (length xs, n - 1)` nothing depends on itself, so such a binding counts as two.
    fn declare_pattern_binding<'t>(&mut self, node: Node<'t>, pattern: Node<'t>) -> Vec<Clause<'t>> {
        let is_plain = |body: &Node| field(*body, "guards").is_none() && field(node, "binds").is_none();
        let value = field(node, "match").filter(is_plain).and_then(|body| field(body, "expression"));
        let Some(components) = value.and_then(|value| components(pattern, value)) else {
            let definition = self.declare_variables(pattern);
            return vec![Clause { definition, node, form: Form::Destructuring(pattern) }];
        };
        let clause = |(pattern, node)| Clause {
            definition: self.declare_variables(pattern),
            node,
            form: Form::Component(pattern),
        };
        let clauses: Vec<_> = components.into_iter().map(clause).collect();
        for clause in &clauses {
            self.inside(clause.definition, clause.node, |walker| {
                walker.construct_at(ConstructKind::PatternMatch, pattern);
            });
        }
        clauses
    }

    /// The variables of a pattern share one definition, since each needs the whole value.
    pub(super) fn declare_variables(&mut self, pattern: Node) -> DefinitionId {
        let variables = self.variables(pattern);
        let name = match variables.as_slice() {
            [only] => (*only).to_owned(),
            several => format!("({})", several.join(", ")),
        };
        let definition = self.define(&name, pattern);
        for variable in variables {
            self.scope.bind(variable, Meaning::Definition(definition));
        }
        definition
    }

    pub(super) fn clause(&mut self, &Clause { definition, node, ref form }: &Clause) {
        let parameters = if let Form::Equation(parameters) = form { parameters.as_slice() } else { &[] };
        let first = parameters.first().copied().or_else(|| lambda_at_top(node));
        let recorded = &mut self.module.facts.definitions[definition].first_parameter;
        *recorded = recorded.or(first.map(|first| self.syntax.position(first)));
        self.inside(definition, node, |walker| {
            for (index, parameter) in parameters.iter().enumerate() {
                walker.parameter(*parameter, Parameter::Of(definition, index));
            }
            if let Form::Destructuring(pattern) | Form::Component(pattern) = form {
                walker.scoped(|walker| walker.pattern(*pattern));
            }
            match form {
                Form::Component(_) => walker.expression(node, Tail::OfDefinition),
                _ => walker.right_hand_sides(node, Tail::OfDefinition),
            }
        });
    }

    /// The guards, bodies and `where` of an equation, a case alternative or a multi-way `if`.
    pub(super) fn right_hand_sides(&mut self, owner: Node, tail: Tail) {
        self.local_bindings(owner);
        for body in fields(owner, "match") {
            self.scoped(|walker| {
                if let Some(guards) = field(body, "guards") {
                    walker.construct_at(ConstructKind::Conditional, body);
                    walker.statements(&children(guards), Tail::No);
                }
                walker.part(body, "expression", tail);
            });
        }
    }
}

/// The name and parameters of an equation, however it is written: `f a b`, `a + b`, `(f . g) a`.
fn equation_head(node: Node) -> Option<(Node, Vec<Node>)> {
    let (name, mut parameters) = if let Some(name) = field(node, "name") {
        (name, Vec::new())
    } else if let Some(inner) = field(node, "parens") {
        equation_head(inner)?
    } else {
        let infix = child_of_kind(node, "infix").filter(|_| node.kind() != "bind")?;
        (field(infix, "operator")?, vec![field(infix, "left_operand")?, field(infix, "right_operand")?])
    };
    parameters.extend(field(node, "patterns").map(children).unwrap_or_default());
    Some((name, parameters))
}

/// Pairs the parts of a tuple or list pattern with those of a value of the same shape.
fn components<'t>(pattern: Node<'t>, value: Node<'t>) -> Option<Vec<(Node<'t>, Node<'t>)>> {
    let (patterns, values) = (children(pattern), children(value));
    let same_shape = pattern.kind() == value.kind() && patterns.len() == values.len();
    (same_shape && matches!(pattern.kind(), "tuple" | "list"))
        .then(|| patterns.into_iter().zip(values).collect())
}

fn lambda_at_top(node: Node) -> Option<Node> {
    let node = unwrapped(node);
    match node.kind() {
        "lambda" | "lambda_case" | "lambda_cases" => Some(node),
        "bind" => fields(node, "match").into_iter().find_map(lambda_at_top),
        "match" | "let_in" => lambda_at_top(field(node, "expression")?),
        _ => None,
    }
}
