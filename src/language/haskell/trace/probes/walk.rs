//! Finds the lambdas and the uses of traced functions in an expression.

use tree_sitter::Node;

use super::{HERE, Probes, Reach, arguments, boxed};
use crate::language::haskell::syntax::{children, field, fields};
use crate::language::haskell::trace::HOME;
use crate::language::haskell::trace::definitions::variables;
use crate::language::trace::{Site, SiteKind};

impl Probes<'_, '_> {
    pub(super) fn walk(&mut self, node: Node) {
        let marks = self.marks_of(node);
        self.marking(marks, |probes| probes.walk_unmarked(node));
    }

    fn walk_unmarked(&mut self, node: Node) {
        let parent = node.parent().map_or("", |parent| parent.kind());
        let is_operator_passed = parent == "apply" && self.reach == Reach::Full && self.is_argument(node);
        match node.kind() {
            "variable" | "prefix_id" if self.arity(node) > 0 => self.mention(node),
            "lambda" | "lambda_case" if self.reach.records_calls() => {
                let (text, patterns) = (self.bytes(node), field(node, "patterns"));
                let head =
                    patterns.map(|it| format!("{} -> …", &self.source[text.start..self.bytes(it).end]));
                let site = Site::abridged(
                    SiteKind::Lambda,
                    head.as_deref().unwrap_or("\\case …"),
                    &self.source[text],
                );
                self.lambda(node, site, patterns.map_or(1, |patterns| children(patterns).len()));
            }
            "left_section" | "right_section" if is_operator_passed && !self.has_own_operator(node) => {
                let text = self.bytes(node);
                self.lambda(
                    node,
                    Site::abridged(SiteKind::Lambda, "…", &self.source[text.start + 1..text.end - 1]),
                    1,
                );
            }
            "prefix_id" if is_operator_passed => {
                self.lambda(node, Site::new(SiteKind::Function, self.syntax.token(node).text), 2);
            }
            // An operator cannot be wrapped by itself, for it would lose its fixity.
            "infix"
                if matches!(parent, "match" | "parens" | "tuple" | "list") && self.has_own_operator(node) =>
            {
                self.around(node, format!("({HOME}.within {} (", self.here), "))", |it| it.walk_inside(node));
            }
            "local_binds" | "alternatives" | "instance_declarations" | "class_declarations" => {
                self.block(&children(node), true);
            }
            "import" | "data_type" | "newtype" | "type_synonym" | "type_application" | "infix_id"
            | "qualified" | "field_name" | "fixity" | "pattern_synonym" | "foreign_import"
            | "deriving_instance" => {}
            _ => self.walk_inside(node),
        }
    }

    pub(super) fn walk_inside(&mut self, node: Node) {
        let depth = self.scope.len();
        let patterns = [fields(node, "pattern"), fields(node, "patterns")].concat();
        patterns.iter().for_each(|pattern| self.hide(variables(self.syntax, *pattern, true)));
        self.declare(&field(node, "binds").map(children).unwrap_or_default());
        let parts = match node.kind() {
            "function" | "bind" => ["match", "expression", "binds"].map(|name| fields(node, name)).concat(),
            "signature" => fields(node, "expression"),
            "instance" | "class" => fields(node, "declarations"),
            _ => children(node).into_iter().filter(|child| !patterns.contains(child)).collect(),
        };
        // What a statement binds reaches its neighbours.
        let statements = ["statement", "qualifiers", "guards"].map(|name| fields(node, name)).concat();
        statements.iter().for_each(|statement| self.hide(variables(self.syntax, *statement, false)));
        for statement in statements.iter().filter(|statement| statement.kind() == "let") {
            self.declare(&field(*statement, "binds").map(children).unwrap_or_default());
        }
        if matches!(node.kind(), "do" | "rec") {
            self.block(&statements, true);
        } else {
            parts.into_iter().for_each(|part| self.walk(part));
        }
        self.scope.truncate(depth);
    }

    fn is_argument(&self, node: Node) -> bool {
        node.parent().and_then(|parent| field(parent, "argument")) == Some(node)
    }

    fn has_own_operator(&self, node: Node) -> bool {
        children(node).into_iter().any(|child| match child.kind() {
            "operator" | "infix_id" => self.arity(child) > 0,
            kind => kind == "infix" && self.has_own_operator(child),
        })
    }

    fn mention(&mut self, name: Node) {
        let next = self.syntax.tokens.get(self.syntax.span(name).end);
        if next.is_none_or(|next| next.text != "@") {
            let all = arguments(self.arity(name)).join(" ");
            self.around(
                name,
                format!("(\\{all} -> {HOME}.within {} (", self.here),
                &format!(" {all}))"),
                |_| {},
            );
        }
    }

    fn lambda(&mut self, node: Node, mut site: Site, arity: usize) {
        let is_in_stage = self.stages.iter().any(|stage| stage.contains(&self.bytes(node).start));
        if is_in_stage && site.kind == SiteKind::Lambda {
            site.kind = SiteKind::Callback;
        }
        let (all, site, outer) = (arguments(arity), self.site(site), std::mem::replace(&mut self.here, HERE));
        let (list, all) = (boxed(&all), all.join(" "));
        let before = format!("(\\{all} -> {HOME}.within {outer} ({HOME}.call {site} {list} (\\{HERE} -> (");
        self.around(node, before, &format!(") {all})))"), |probes| {
            if node.kind() != "prefix_id" {
                probes.walk_inside(node);
            }
        });
        self.here = outer;
    }
}
