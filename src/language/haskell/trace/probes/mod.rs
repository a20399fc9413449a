//! Has each function, lambda, local definition and branch record itself.
//!
//! `f p = e` becomes `f a = call SITE [a] (\here -> case a of { p -> e })`, and a use of `f` is told which
//! call it is written in. Insertions move columns, so every inner block gets braces in place of its layout.

mod marks;
mod walk;

use std::ops::Range;

use tree_sitter::Node;

use super::definitions::{self, Definition, variables};
use super::{BRANCHES, HOME};
use crate::language::haskell::syntax::{Syntax, field, fields};
use crate::language::trace::{Site, SiteKind};
use crate::source::{Edits, FileId};

const HERE: &str = "here'traced";

#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Full,
    /// Only calls and branches. Nothing gains an argument, which can cost a definition its sharing or its type.
    AsWritten,
    /// For the kata's own code, which records nothing, but tells where it calls the solution.
    Mentions,
    Branches,
}

impl Reach {
    fn records_calls(self) -> bool {
        matches!(self, Reach::Full | Reach::AsWritten)
    }
}

/// The names in scope, the innermost last, each with its arity if it is traced and else 0.
pub type Scope = Vec<(String, usize)>;

pub struct Probes<'s, 'a> {
    file: FileId,
    source: &'a str,
    syntax: &'s Syntax<'a>,
    reach: Reach,
    sites: &'s mut Vec<Site>,
    edits: Edits,
    scope: Scope,
    /// The number of the call that the code is in.
    here: &'static str,
    /// The bytes of each stage of a pipeline so far.
    stages: Vec<Range<usize>>,
}

pub fn bytes(syntax: &Syntax, node: Node) -> Range<usize> {
    let span = syntax.span(node);
    let last = &syntax.tokens[span.end - 1];
    syntax.tokens[span.start].offset..last.offset + last.text.len()
}

pub fn boxed(names: &[String]) -> String {
    format!("[{}]", names.iter().map(|name| format!("{HOME}.asBox {name}")).collect::<Vec<_>>().join(", "))
}

pub fn defined_in(syntax: &Syntax, block: &[Node], reach: Reach) -> Scope {
    let arity = |found: &Definition| if reach.records_calls() { found.arity } else { 0 };
    let found = definitions::of(syntax, block, reach == Reach::Full);
    found.iter().map(|found| (found.name.to_owned(), arity(found))).collect()
}

fn arguments(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("argument{index}'traced")).collect()
}

impl<'s, 'a> Probes<'s, 'a> {
    /// `scope` has the functions that the text may use and does not define.
    pub fn new(
        (file, source): (FileId, &'a str),
        syntax: &'s Syntax<'a>,
        reach: Reach,
        sites: &'s mut Vec<Site>,
        scope: Scope,
    ) -> Self {
        Probes {
            file,
            source,
            syntax,
            reach,
            sites,
            edits: Edits::default(),
            scope,
            here: "0",
            stages: Vec::new(),
        }
    }

    pub fn module(mut self) -> String {
        let items = self.syntax.items();
        if let Some(first) = items.first() {
            let margin = " ".repeat(self.syntax.tokens[self.syntax.span(*first).start].indent - 1);
            let end = if self.follows_brace(*first) { ";".to_owned() } else { format!("\n{margin}") };
            let runtime = if self.reach == Reach::Branches { BRANCHES } else { HOME };
            self.edits.insert(self.bytes(*first).start, format!("import qualified {runtime}{end}"));
        }
        self.declare(&items);
        self.block(&items, false);
        self.edits.apply(self.source)
    }

    /// The value of the source's one binding.
    pub fn expression(mut self) -> Option<String> {
        let value = field(field(*self.syntax.items().first()?, "match")?, "expression")?;
        self.edits.replace(0..self.bytes(value).start, "");
        self.walk(value);
        Some(self.edits.apply(self.source))
    }

    fn text(&self, node: Node) -> &'a str {
        &self.source[self.bytes(node)]
    }

    fn bytes(&self, node: Node) -> Range<usize> {
        bytes(self.syntax, node)
    }

    fn follows_brace(&self, node: Node) -> bool {
        let before =
            self.syntax.tokens[..self.syntax.span(node).start].iter().rfind(|token| token.text != ";");
        before.is_some_and(|token| token.text == "{")
    }

    fn around(&mut self, node: Node, before: String, after: &str, inside: impl FnOnce(&mut Self)) {
        self.edits.insert(self.bytes(node).start, before);
        inside(self);
        self.edits.insert(self.bytes(node).end, after);
    }

    fn site(&mut self, site: Site) -> usize {
        self.sites.push(site);
        self.sites.len() - 1
    }

    fn hide(&mut self, names: Vec<&str>) {
        self.scope.extend(names.into_iter().map(|name| (name.to_owned(), 0)));
    }

    fn arity(&self, name: Node) -> usize {
        let token = self.syntax.token(name);
        self.scope.iter().rfind(|(known, _)| known == token.text).map_or(0, |(_, arity)| *arity)
    }

    fn declare(&mut self, block: &[Node]) {
        for pattern in
            block.iter().filter(|node| node.kind() == "bind").filter_map(|node| field(*node, "pattern"))
        {
            self.hide(variables(self.syntax, pattern, true));
        }
        self.scope.extend(defined_in(self.syntax, block, self.reach));
    }

    /// Declarations, statements or alternatives.
    fn block(&mut self, items: &[Node], is_inner: bool) {
        let (Some(first), Some(last)) = (items.first(), items.last()) else { return };
        let needs_braces = is_inner && !self.follows_brace(*first);
        if needs_braces {
            self.edits.insert(self.bytes(*first).start, "{ ");
        }
        let found = definitions::of(self.syntax, items, self.reach == Reach::Full);
        for item in items {
            let has_it = |found: &&Definition| found.equations.iter().any(|(node, _)| node == item);
            let definition = found.iter().find(has_it);
            match definition.filter(|found| found.is_traced() && self.reach.records_calls()) {
                Some(function) if function.equations[0].0 == *item => self.function(function),
                Some(function) if function.equations.last().is_some_and(|(node, _)| node != item) => continue,
                Some(_) => {}
                None => {
                    let marks = self.marks_of_item(*item, definition);
                    self.marking(marks, |probes| probes.walk(*item));
                }
            }
            if needs_braces {
                self.edits.insert(self.bytes(*item).end, if item == last { " }" } else { " ;" });
            }
        }
    }

    fn function(&mut self, function: &Definition) {
        let (all, outer) = (arguments(function.arity), std::mem::replace(&mut self.here, HERE));
        let (matched, applied) = all.split_at(function.equations[0].1.len());
        let (site, name) = (self.site(Site::new(SiteKind::Function, function.name)), function.name);
        let name = if name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            name.into()
        } else {
            format!("({name})")
        };
        let how = if function.is_action { "act" } else { "call" };
        let mut lead = format!(
            "{name} {} = {HOME}.{how} {site} {} (\\{HERE} -> (case ({}) of {{ ",
            all.join(" "),
            boxed(&all),
            matched.join(", ")
        );
        for (index, (equation, patterns)) in function.equations.iter().enumerate() {
            let (whole, bodies) = (self.bytes(*equation), fields(*equation, "match"));
            let texts: Vec<_> = patterns.iter().map(|pattern| self.text(*pattern)).collect();
            let head = whole.start..bodies.first().map_or(whole.end, |body| self.bytes(*body).start);
            self.edits.replace(head, format!("{}( {} ) ", std::mem::take(&mut lead), texts.join(", ")));
            for value in bodies.iter().filter_map(|body| field(*body, "expression")) {
                let before = &self.syntax.tokens[..self.syntax.span(value).start];
                if let Some(equals) = before.last() {
                    self.edits.replace(equals.offset..equals.offset + 1, " -> ");
                }
            }
            let depth = self.scope.len();
            patterns.iter().for_each(|pattern| self.hide(variables(self.syntax, *pattern, true)));
            self.walk_inside(*equation);
            self.scope.truncate(depth);
            let is_last = index + 1 == function.equations.len();
            self.edits.insert(
                whole.end,
                if is_last { format!(" }}) {})", applied.join(" ")) } else { " ;".into() },
            );
        }
        self.here = outer;
    }
}
