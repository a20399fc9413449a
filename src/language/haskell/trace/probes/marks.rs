//! Finds the expressions that record themselves in place: branches, local values and the stages of a pipeline.

use tree_sitter::Node;

use super::{Probes, Reach};
use crate::language::haskell::syntax::{field, fields, unwrapped};
use crate::language::haskell::trace::definitions::Definition;
use crate::language::haskell::trace::{BRANCHES, HOME};
use crate::language::trace::{Branch, BranchKind, Site, SiteKind};

/// An expression, and the site that it logs when it is evaluated.
pub(super) type Mark<'t> = (Node<'t>, Site);

impl Probes<'_, '_> {
    /// Wraps each marked expression around the edits that `walk` makes inside it.
    pub(super) fn marking(&mut self, mut marks: Vec<Mark>, walk: impl FnOnce(&mut Self)) {
        marks.retain(|(_, site)| match self.reach {
            Reach::Full => true,
            Reach::AsWritten | Reach::Branches => matches!(site.kind, SiteKind::Branch(_)),
            Reach::Mentions => false,
        });
        for (node, site) in &marks {
            let (number, here) = (self.site(site.clone()), self.here);
            let wrapper = match site.kind {
                _ if self.reach == Reach::Branches => format!("{BRANCHES}.taken {number}"),
                SiteKind::Branch(_) => format!("{HOME}.taken {number} {here}"),
                SiteKind::Stage => format!("{HOME}.stage {number} {here}"),
                _ => format!("{HOME}.named {number} {here}"),
            };
            self.stages.extend((site.kind == SiteKind::Stage).then_some(self.bytes(*node)));
            self.edits.insert(self.bytes(*node).start, format!(" ({wrapper} ("));
        }
        walk(self);
        marks.iter().for_each(|(node, _)| self.edits.insert(self.bytes(*node).end, "))"));
    }

    /// For a declaration whose calls are not recorded.
    pub(super) fn marks_of_item<'t>(&self, item: Node<'t>, definition: Option<&Definition>) -> Vec<Mark<'t>> {
        let bodies = fields(item, "match");
        let Some(first) = bodies.first() else { return Vec::new() };
        let head = &self.source[self.bytes(item).start..self.bytes(*first).start];
        let is_local = item.parent().is_some_and(|block| block.kind() == "local_binds");
        let site = match item.kind() {
            "bind" if is_local => Site::new(SiteKind::Definition, head),
            _ if field(*first, "guards").is_some() => return Vec::new(),
            "alternative" => self.branch(BranchKind::Arm, item, &format!("{head} ->")),
            _ if definition.is_some_and(|found| found.equations.len() > 1) => {
                self.branch(BranchKind::Clause, item, head)
            }
            _ => return Vec::new(),
        };
        bodies.iter().filter_map(|body| Some((field(*body, "expression")?, site.clone()))).collect()
    }

    pub(super) fn marks_of<'t>(&self, node: Node<'t>) -> Vec<Mark<'t>> {
        match node.kind() {
            "match" => Vec::from_iter(self.guard(node)),
            "conditional" => self.sides(node).unwrap_or_default(),
            "infix" if node.parent().is_none_or(|parent| parent.kind() != "infix") => self.pipeline(node),
            _ => Vec::new(),
        }
    }

    fn branch(&self, kind: BranchKind, at: Node, label: &str) -> Site {
        let line = self.syntax.position(at).line;
        Site::new(SiteKind::Branch(Branch { kind, file: self.file, line }), label)
    }

    fn guard<'t>(&self, body: Node<'t>) -> Option<Mark<'t>> {
        let label = format!("| {}", self.text(field(body, "guards")?));
        Some((field(body, "expression")?, self.branch(BranchKind::Guard, body, &label)))
    }

    fn sides<'t>(&self, conditional: Node<'t>) -> Option<Vec<Mark<'t>>> {
        let (then, otherwise) = (field(conditional, "then")?, field(conditional, "else")?);
        let label = format!("if {}", self.text(field(conditional, "if")?));
        let mut marks = vec![(then, self.branch(BranchKind::Side, conditional, &label))];
        if otherwise.kind() != "conditional" {
            marks.push((otherwise, self.branch(BranchKind::Side, otherwise, "else")));
        }
        Some(marks)
    }

    /// Of `f . g . h` or `f $ g $ h x`. The solution's own functions and lambdas have their own steps.
    fn pipeline<'t>(&self, chain: Node<'t>) -> Vec<Mark<'t>> {
        let (mut operands, mut operators) = (Vec::new(), Vec::new());
        flatten(chain, &mut operands, &mut operators);
        let is_plumbing =
            |operator: &Node| matches!(self.text(*operator), "." | "$") && self.arity(*operator) == 0;
        let dollars = operators.iter().filter(|operator| self.text(**operator) == "$").count();
        if !operators.iter().all(is_plumbing) || (operators.len(), dollars) == (1, 1) {
            return Vec::new();
        }
        // After a `$`, the last operand is the argument.
        operands.truncate(operands.len() - usize::from(dollars > 0));
        let mut marks = Vec::new();
        for operand in operands {
            let mut function = unwrapped(operand);
            while let Some(inner) = field(function, "function").filter(|_| function.kind() == "apply") {
                function = inner;
            }
            let is_own = function.kind() == "variable" && self.arity(function) > 0;
            if !is_own && !function.kind().starts_with("lambda") {
                let head = format!("{} …", self.text(function));
                marks.push((operand, Site::abridged(SiteKind::Stage, &head, self.text(operand))));
            }
        }
        marks
    }
}

/// The parser knows no fixities, so only the order of a chain's parts means anything.
fn flatten<'t>(node: Node<'t>, operands: &mut Vec<Node<'t>>, operators: &mut Vec<Node<'t>>) {
    match ["left_operand", "operator", "right_operand"].map(|name| field(node, name)) {
        [Some(left), Some(operator), Some(right)] if node.kind() == "infix" => {
            flatten(left, operands, operators);
            operators.push(operator);
            flatten(right, operands, operators);
        }
        _ => operands.push(node),
    }
}
