//! Finds the small changes that can be made to Haskell source.

mod siblings;

use std::ops::Range;

use tree_sitter::Node;

use crate::language::haskell::syntax::lexer::{Kind, Token};
use crate::language::haskell::syntax::{Syntax, children, field, fields};
use crate::language::mutation::{Mutation, distinct, neighbours, siblings};
pub use siblings::SIBLINGS;

/// Some may not compile. There are none if the source cannot be parsed.
pub fn mutations(source: &str) -> Vec<Mutation> {
    let Ok(syntax) = Syntax::parse(source) else { return Vec::new() };
    let mut finder = Finder { syntax: &syntax, found: Vec::new() };
    let has_code = |item: &Node| matches!(item.kind(), "function" | "bind" | "instance" | "class");
    let mut pending: Vec<_> = syntax.items().into_iter().filter(has_code).collect();
    while let Some(node) = pending.pop() {
        finder.visit(node);
        let (types, names) = (fields(node, "type"), fields(node, "name"));
        pending
            .extend(children(node).into_iter().filter(|part| !types.contains(part) && !names.contains(part)));
    }
    distinct(source, finder.found)
}

struct Finder<'a> {
    syntax: &'a Syntax<'a>,
    found: Vec<Mutation>,
}

impl<'a> Finder<'a> {
    fn tokens(&self, node: Node) -> &'a [Token<'a>] {
        &self.syntax.tokens[self.syntax.span(node)]
    }

    fn change(&mut self, tokens: &[Token], replacement: impl Into<String>) {
        if let Some(span) = bytes(tokens) {
            self.found.push(Mutation { span, replacement: replacement.into(), body: None });
        }
    }

    fn settle(&mut self, condition: Node) {
        let tokens = self.tokens(condition);
        if !matches!(tokens, [only] if only.text == "otherwise") {
            self.change(tokens, "True");
            self.change(tokens, "False");
        }
    }

    fn visit(&mut self, node: Node) {
        let tokens = self.tokens(node);
        let has_twin = || {
            let twins = [node.prev_named_sibling(), node.next_named_sibling()];
            twins.into_iter().flatten().any(|twin| twin.kind() == node.kind())
        };
        match node.kind() {
            "function" | "alternative" | "exp" if has_twin() => self.change(tokens, ""),
            "conditional" => field(node, "if").into_iter().for_each(|condition| self.settle(condition)),
            "boolean" => self.settle(node),
            "negation" => self.change(&tokens[..tokens.len().min(1)], ""),
            "infix" if node.parent().is_none_or(|outer| outer.kind() != "infix") => {
                self.drop_conditions(node)
            }
            "apply" => {
                let name = field(node, "function").map(|function| self.tokens(function));
                if matches!(name, Some([name]) if siblings::DISPENSABLE_WITH_ARGUMENT.contains(&name.name)) {
                    self.change(tokens, "id");
                }
            }
            "variable" | "constructor" | "operator" | "integer" | "float" | "string" => {
                tokens.iter().take(1).for_each(|token| self.swap(token));
            }
            _ => {}
        }
    }

    fn swap(&mut self, token: &Token) {
        let qualifier = &token.text[..token.text.len() - token.name.len()];
        let mut others: Vec<_> =
            siblings(SIBLINGS, token.name).map(|sibling| format!("{qualifier}{sibling}")).collect();
        match token.kind {
            Kind::Lower if siblings::DISPENSABLE.contains(&token.name) => others.push("id".to_owned()),
            Kind::String => others.push("\"\"".to_owned()),
            Kind::Scalar if token.text.contains('.') => {
                others.extend(token.text.parse().map(|float: f64| format!("{:?}", float + 1.0)));
            }
            Kind::Scalar => others.extend(neighbours(token.text).map(|number| number.to_string())),
            _ => {}
        }
        others.into_iter().for_each(|other| self.change(&[*token], other));
    }

    /// Drops either side of each `&&` and `||`. The tree knows no precedence, so its chain is read flat.
    fn drop_conditions(&mut self, chain: Node) {
        let (mut loose, mut pending) = (Vec::new(), vec![chain]);
        while let Some(link) = pending.pop() {
            let operator = field(link, "operator").map(|operator| self.syntax.span(operator).start);
            loose.extend(
                operator.filter(|at| siblings::LOOSE_OPERATORS.contains(&self.syntax.tokens[*at].text)),
            );
            pending.extend(children(link).into_iter().filter(|part| part.kind() == "infix"));
        }
        loose.sort_unstable();
        let (all, whole) = (&self.syntax.tokens, self.syntax.span(chain));
        for (place, &at) in loose.iter().enumerate().filter(|(_, at)| matches!(all[**at].text, "&&" | "||")) {
            let start = place.checked_sub(1).map_or(whole.start, |before| loose[before] + 1);
            let end = loose.get(place + 1).copied().unwrap_or(whole.end);
            self.change(&all[start..=at], "");
            self.change(&all[at..end], "");
        }
    }
}

fn bytes(tokens: &[Token]) -> Option<Range<usize>> {
    let last = tokens.last()?;
    Some(tokens[0].offset..last.offset + last.text.len())
}
