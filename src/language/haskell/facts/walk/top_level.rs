//! The declarations that only the top level has: types, classes, instances and pattern synonyms.

use tree_sitter::Node;

use super::bindings::Clause;
use super::{Method, Tail, Walker};
use crate::language::haskell::facts::scope::Meaning;
use crate::language::haskell::syntax::{child_of_kind, children, field, fields};

impl<'a> Walker<'_, 'a> {
    pub(super) fn top_level(&mut self) {
        let items = self.syntax.items();
        let of_kind = |kind: &'static str| items.iter().copied().filter(move |item| item.kind() == kind);
        let synonyms: Vec<_> =
            of_kind("pattern_synonym").filter_map(|item| child_of_kind(item, "equation")).collect();
        for &item in &items {
            self.declare_types(item);
        }
        for &synonym in &synonyms {
            self.declare_synonym(synonym);
        }
        let mut clauses = self.declare(&items);
        self.scope.close_top_level();
        for clause in &clauses {
            self.module.facts.definitions[clause.definition].top_level = true;
        }
        for item in of_kind("class").chain(of_kind("instance")) {
            clauses.extend(self.declare_methods(item));
        }
        for clause in &clauses {
            self.clause(clause);
        }
        for synonym in synonyms {
            self.synonym(synonym);
        }
    }

    fn declare_types(&mut self, item: Node) {
        match item.kind() {
            "data_type" | "newtype" | "data_instance" => self.declare_constructors(item),
            "foreign_import" => self.declare_signature(field(item, "signature"), Meaning::Value),
            "class" => {
                for signature in members(item).into_iter().filter(|member| member.kind() == "signature") {
                    self.declare_signature(Some(signature), Meaning::Method);
                }
                self.declare_fixities(&members(item));
            }
            "instance" => members(item).into_iter().for_each(|member| self.declare_types(member)),
            _ => {}
        }
    }

    fn declare_signature(&mut self, signature: Option<Node>, meaning: Meaning) {
        for name in signature.into_iter().flat_map(|signature| self.syntax.declared_names(signature)) {
            self.scope.bind(name, meaning);
        }
    }

    fn declare_constructors(&mut self, node: Node) {
        let constructors = match node.kind() {
            "prefix" | "record" | "newtype_constructor" | "gadt_constructor" => {
                self.syntax.declared_names(node)
            }
            "infix" => {
                field(node, "operator").map(|operator| self.syntax.name(operator)).into_iter().collect()
            }
            "data_instance" => {
                return children(node).into_iter().for_each(|inner| self.declare_constructors(inner));
            }
            _ => {
                let inner = ["constructors", "constructor"].into_iter().flat_map(|name| fields(node, name));
                return inner.for_each(|inner| self.declare_constructors(inner));
            }
        };
        let labels = self.field_names(node);
        for name in constructors.iter().chain(&labels) {
            self.scope.bind(name, Meaning::Value);
        }
        self.records.extend(constructors.into_iter().map(|constructor| (constructor, labels.clone())));
    }

    fn field_names(&self, node: Node) -> Vec<&'a str> {
        match node.kind() {
            "field_name" => vec![self.syntax.name(node)],
            _ => children(node).into_iter().flat_map(|child| self.field_names(child)).collect(),
        }
    }

    /// Defining a method binds no name: `show` inside an instance still means the class's `show`.
    fn declare_methods<'t>(&mut self, item: Node<'t>) -> Vec<Clause<'t>> {
        let mut clauses = Vec::new();
        let members: Vec<_> = members(item).into_iter().filter(|member| member.kind() != "fixity").collect();
        self.scoped(|walker| clauses = walker.declare(&members));
        let whole = self.syntax.span(item);
        let start = field(item, "context").map_or(whole.start, |context| self.syntax.span(context).end);
        let end = field(item, "declarations").map_or(whole.end, |body| self.syntax.span(body).start);
        let mut definitions: Vec<_> = clauses.iter().map(|clause| clause.definition).collect();
        definitions.dedup();
        self.module
            .methods
            .extend(definitions.into_iter().map(|definition| Method { definition, head: start..end }));
        clauses
    }

    fn declare_synonym(&mut self, equation: Node) {
        let Some(name) = field(equation, "synonym").and_then(synonym_name) else { return };
        let text = self.syntax.name(name);
        let matcher = self.define(text, name);
        let builder =
            if field(equation, "constructors").is_some() { self.define(text, name) } else { matcher };
        self.scope.bind(text, Meaning::Synonym { matcher, builder });
        if let Some(record) = field(equation, "synonym").filter(|head| head.kind() == "record") {
            let labels = self.field_names(record);
            for label in &labels {
                self.scope.bind(label, Meaning::Definition(matcher));
            }
            self.records.insert(text, labels);
        }
    }

    fn synonym(&mut self, equation: Node) {
        let name = field(equation, "synonym").and_then(synonym_name);
        let binding = name.and_then(|name| self.scope.innermost(self.syntax.name(name)));
        let Some(Meaning::Synonym { matcher, builder }) = binding.map(|binding| binding.meaning) else {
            return;
        };
        self.inside(matcher, equation, |walker| {
            fields(equation, "pattern").into_iter().for_each(|p| walker.pattern(p))
        });
        for clause in field(equation, "constructors").map(children).unwrap_or_default() {
            self.inside(builder, clause, |walker| {
                for variable in
                    field(clause, "pattern").map(|head| walker.variables(head)).unwrap_or_default()
                {
                    walker.scope.bind(variable, Meaning::Value);
                }
                walker.right_hand_sides(clause, Tail::OfDefinition);
            });
        }
    }
}

fn members(item: Node) -> Vec<Node> {
    field(item, "declarations").map(children).unwrap_or_default()
}

fn synonym_name(head: Node) -> Option<Node> {
    match head.kind() {
        "apply" | "record" => synonym_name(head.named_child(0)?),
        "infix" => field(head, "operator"),
        _ => Some(head),
    }
}
