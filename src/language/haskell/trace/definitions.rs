//! Gathers a block's equations into functions.

use tree_sitter::Node;

use crate::language::haskell::syntax::{Syntax, child_of_kind, children, field, fields};

pub struct Definition<'t, 'a> {
    pub name: &'a str,
    /// Each with its patterns.
    pub equations: Vec<(Node<'t>, Vec<Node<'t>>)>,
    /// How many arguments its calls are shown with, which may be more than it has patterns.
    pub arity: usize,
    pub is_action: bool,
}

impl Definition<'_, '_> {
    pub fn is_traced(&self) -> bool {
        self.arity > 0 || self.is_action
    }
}

/// With `expands`, a point-free definition takes the arguments that its signature gives it.
pub fn of<'t, 'a>(syntax: &Syntax<'a>, block: &[Node<'t>], expands: bool) -> Vec<Definition<'t, 'a>> {
    let mut found: Vec<Definition> = Vec::new();
    for &node in block.iter().filter(|node| matches!(node.kind(), "function" | "bind")) {
        let Some((name, patterns)) = head(node) else { continue };
        let name = syntax.name(name);
        if let Some(last) = found.last_mut().filter(|last| last.name == name) {
            last.equations.push((node, patterns));
            continue;
        }
        let is_its =
            |other: &&Node| other.kind() == "signature" && syntax.declared_names(**other).contains(&name);
        let signature = block.iter().find(is_its).filter(|_| expands).and_then(|node| field(*node, "type"));
        let (arrows, result) = signature.map(arrows).unzip();
        let arity = arrows.unwrap_or(0).max(patterns.len());
        let is_io = |result: Node| result.kind() == "apply" && syntax.name(result) == "IO";
        let is_action = arrows == Some(arity) && result.is_some_and(is_io);
        found.push(Definition { name, equations: vec![(node, patterns)], arity, is_action });
    }
    found
}

/// How many there are outside brackets, and what follows the last.
fn arrows(kind: Node) -> (usize, Node) {
    match (kind.kind(), field(kind, "type"), field(kind, "result")) {
        ("forall" | "context", Some(inner), _) => arrows(inner),
        ("function", _, Some(result)) => {
            let (count, result) = arrows(result);
            (count + 1, result)
        }
        _ => (0, kind),
    }
}

/// The name and patterns of an equation, however it is written: `f a b`, `a + b`, `(f . g) a`.
fn head(node: Node) -> Option<(Node, Vec<Node>)> {
    let (name, mut patterns) = if let Some(name) = field(node, "name") {
        (name, Vec::new())
    } else if let Some(inner) = field(node, "parens") {
        head(inner)?
    } else {
        let infix = child_of_kind(node, "infix").filter(|_| node.kind() != "bind")?;
        (field(infix, "operator")?, vec![field(infix, "left_operand")?, field(infix, "right_operand")?])
    };
    patterns.extend(field(node, "patterns").map(children).unwrap_or_default());
    Some((name, patterns))
}

/// Every name that a pattern at or under the node may bind.
pub fn variables<'a>(syntax: &Syntax<'a>, node: Node, is_pattern: bool) -> Vec<&'a str> {
    if node.kind() == "variable" {
        return Vec::from_iter(is_pattern.then(|| syntax.name(node)));
    }
    let patterns = [fields(node, "pattern"), fields(node, "patterns")].concat();
    let inside = |child: Node| variables(syntax, child, is_pattern || patterns.contains(&child));
    children(node).into_iter().flat_map(inside).collect()
}
