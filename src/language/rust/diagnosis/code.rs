//! A failed file's tree, and ways to get from a complaint to the nodes that it is about.

use std::ops::Range;

use tree_sitter::Node;

use super::RULES;
use crate::language::diagnosis::{Candidate, Edit, RepairContext, TokenKind, replace};

pub struct Code<'a> {
    pub context: &'a RepairContext<'a>,
    root: Node<'a>,
    nodes: Vec<Node<'a>>,
}

impl<'a> Code<'a> {
    pub fn new(context: &'a RepairContext<'a>, root: Node<'a>) -> Code<'a> {
        Code { context, root, nodes: descendants(root) }
    }

    /// In the order of the file.
    pub fn of_kind(&self, kind: &'static str) -> impl Iterator<Item = Node<'a>> {
        self.nodes.iter().copied().filter(move |node| node.kind() == kind)
    }

    pub fn within_reach(&self, kind: &'static str) -> impl Iterator<Item = Node<'a>> {
        self.of_kind(kind).filter(|node| self.context.is_in_reach(node.start_byte()))
    }

    pub fn text(&self, node: Node) -> &'a str {
        self.context.code(node.byte_range())
    }

    /// Empty if the node has no such field.
    pub fn field_text(&self, node: Node, name: &str) -> &'a str {
        field(node, name).map_or("", |part| self.text(part))
    }

    /// The smallest node that holds these bytes.
    pub fn at(&self, bytes: &Range<usize>) -> Option<Node<'a>> {
        self.root.named_descendant_for_byte_range(bytes.start, bytes.end)
    }

    pub fn blamed(&self) -> Option<Node<'a>> {
        self.at(self.context.blamed.as_ref()?)
    }

    pub fn blamed_function(&self) -> Option<Node<'a>> {
        enclosing(self.blamed()?, &["function_item"])
    }

    pub fn function_named(&self, name: &str) -> Option<Node<'a>> {
        self.of_kind("function_item").find(|function| self.field_text(*function, "name") == name)
    }

    /// The function of the file that a call names. `None` if several with different parameters would fit.
    pub fn callee(&self, call: Node<'a>) -> Option<Node<'a>> {
        let found = self.callees(call);
        let parameters = |function: &Node| self.field_text(*function, "parameters");
        let first = found.iter().find(|it| it.kind() == "function_item").or(found.first())?;
        found.iter().all(|it| parameters(it) == parameters(first)).then_some(*first)
    }

    /// All that a call could name, by its name, its path and the number of its arguments.
    pub fn callees(&self, call: Node<'a>) -> Vec<Node<'a>> {
        let Some(path) = field(call, "function") else { return Vec::new() };
        let method = MethodCall::of(call);
        let name = self.text(method.map(|call| call.method).or(field(path, "name")).unwrap_or(path));
        let count = listed(call, "arguments").len() + usize::from(method.is_some());
        let fits = |function: &Node| {
            let parameters = listed(*function, "parameters");
            let holder = function.parent().and_then(|body| body.parent());
            let holder = holder.filter(|it| matches!(it.kind(), "impl_item" | "trait_item"));
            let is_there = match (method, field(path, "path")) {
                (Some(_), _) => parameters.first().is_some_and(|it| self.has(*it, "self")),
                (None, Some(owner)) => holder.is_some_and(|it| self.is_of_type(it, owner)),
                (None, None) => holder.is_none(),
            };
            is_there && parameters.len() == count && self.field_text(*function, "name") == name
        };
        self.of_kind("function_item").chain(self.of_kind("function_signature_item")).filter(fits).collect()
    }

    /// Whether an `impl` is for the type that a path starts with.
    fn is_of_type(&self, block: Node, owner: Node) -> bool {
        let is_own = self.text(owner) == "Self" && block.byte_range().contains(&owner.start_byte());
        is_own || field(block, "type").is_some_and(|it| self.has(it, self.text(owner)))
    }

    /// The parameter that takes this argument, if the function is one of the file's.
    pub fn parameter_for(&self, argument: Node<'a>) -> Option<Node<'a>> {
        let call = ancestors(argument).nth(2).filter(|it| it.kind() == "call_expression")?;
        // Counted from the end, since a method's receiver is no argument.
        let from_end = listed(call, "arguments").iter().rev().position(|it| *it == argument)?;
        listed(self.callee(call)?, "parameters").into_iter().rev().nth(from_end)
    }

    pub fn parameter_name(&self, parameter: Node) -> &'a str {
        field(parameter, "pattern").map_or("self", |it| self.text(it))
    }

    /// The file's structs and enums.
    pub fn data_types(&self) -> impl Iterator<Item = Node<'a>> {
        self.of_kind("struct_item").chain(self.of_kind("enum_item"))
    }

    /// The `<..>` of each place that names this struct or enum.
    pub fn type_arguments_of(&self, item: Node) -> Vec<Node<'a>> {
        let name = self.field_text(item, "name");
        let uses = self.of_kind("generic_type").filter(|it| self.field_text(*it, "type") == name);
        uses.filter_map(|it| field(it, "type_arguments")).collect()
    }

    pub fn has(&self, node: Node, token: &str) -> bool {
        !self.mentions(node, token).is_empty()
    }

    /// Whether the variable is named within these bytes, if only in a format string such as `"{name:?}"`.
    pub fn uses(&self, bytes: Range<usize>, name: &str) -> bool {
        let is_captured =
            |text: &str| text.split('{').skip(1).any(|it| it.split([':', '}']).next() == Some(name));
        let mut tokens = self.context.tokens.iter().filter(|token| bytes.contains(&token.bytes.start));
        tokens.any(|token| token.text == name || (token.kind == TokenKind::String && is_captured(token.text)))
    }

    /// The bytes of each token with this text. Unlike nodes, they are also found in a macro's arguments.
    pub fn mentions(&self, node: Node, text: &str) -> Vec<Range<usize>> {
        let inside =
            self.context.tokens.iter().filter(|token| node.byte_range().contains(&token.bytes.start));
        inside.filter(|token| token.text == text).map(|token| token.bytes.clone()).collect()
    }

    /// The `let`, parameter, loop, closure or arm that binds the name which is used at `offset`.
    pub fn binder(&self, name: &str, offset: usize) -> Option<Node<'a>> {
        let function = enclosing(self.at(&(offset..offset))?, &["function_item"])?;
        descendants(function).into_iter().rfind(|node| {
            let (pattern, scope) = match node.kind() {
                "let_declaration" => {
                    (field(*node, "pattern"), node.end_byte()..node.parent().map_or(0, |it| it.end_byte()))
                }
                "parameter" if node.parent().is_some_and(|it| it.kind() == "parameters") => {
                    (field(*node, "pattern"), function.byte_range())
                }
                "for_expression" | "match_arm" => (field(*node, "pattern"), node.byte_range()),
                "closure_expression" => (field(*node, "parameters"), node.byte_range()),
                _ => return false,
            };
            scope.contains(&offset) && pattern.is_some_and(|pattern| self.has(pattern, name))
        })
    }

    pub fn note(&self, key: &str, at: Node, words: &[&str]) -> Candidate {
        RULES.note(key, line(at), words)
    }
}

/// A call such as `receiver.method(arguments)`.
#[derive(Clone, Copy)]
pub struct MethodCall<'a> {
    pub whole: Node<'a>,
    pub receiver: Node<'a>,
    pub method: Node<'a>,
}

impl<'a> MethodCall<'a> {
    pub fn of(whole: Node<'a>) -> Option<MethodCall<'a>> {
        let callee = field(whole, "function").filter(|_| whole.kind() == "call_expression")?;
        let callee = if callee.kind() == "generic_function" { field(callee, "function")? } else { callee };
        Some(MethodCall { whole, receiver: field(callee, "value")?, method: field(callee, "field")? })
    }

    /// The call that has this node as its receiver.
    pub fn on(receiver: Node<'a>) -> Option<MethodCall<'a>> {
        ancestors(receiver).take(4).filter_map(MethodCall::of).find(|call| call.receiver == receiver)
    }
}

pub fn line(node: Node) -> usize {
    node.start_position().row + 1
}

pub fn field<'a>(node: Node<'a>, name: &str) -> Option<Node<'a>> {
    node.child_by_field_name(name)
}

pub fn children(node: Node) -> Vec<Node> {
    node.named_children(&mut node.walk()).filter(|child| !child.is_extra()).collect()
}

/// Of a call, or the parameters of a function.
pub fn listed<'a>(node: Node<'a>, name: &str) -> Vec<Node<'a>> {
    field(node, name).map(children).unwrap_or_default()
}

/// The node and all that is in it, in the order of the file.
pub fn descendants(node: Node) -> Vec<Node> {
    let (mut found, mut pending) = (Vec::new(), vec![node]);
    while let Some(next) = pending.pop() {
        found.push(next);
        pending.extend(children(next).into_iter().rev());
    }
    found
}

/// Those of one kind.
pub fn inside<'a>(node: Node<'a>, kind: &str) -> Vec<Node<'a>> {
    descendants(node).into_iter().filter(|it| it.kind() == kind).collect()
}

pub fn method_calls(node: Node) -> impl Iterator<Item = MethodCall> {
    inside(node, "call_expression").into_iter().filter_map(MethodCall::of)
}

/// Whether a `let`, a parameter or a reference has a `mut` of its own.
pub fn is_mutable(node: Node) -> bool {
    children(node).iter().any(|it| it.kind() == "mutable_specifier")
}

/// The `for` loop that goes through this.
pub fn loop_over(items: Node) -> Option<Node> {
    items.parent().filter(|it| it.kind() == "for_expression")
}

/// Whether `a.b` names a method, and no field.
pub fn is_called(member: Node) -> bool {
    member.parent().is_some_and(|call| field(call, "function") == Some(member))
}

/// The node and all that is around it, from the inside.
pub fn ancestors(node: Node) -> impl Iterator<Item = Node> {
    std::iter::successors(Some(node), Node::parent)
}

pub fn enclosing<'a>(node: Node<'a>, kinds: &[&str]) -> Option<Node<'a>> {
    ancestors(node).find(|outer| kinds.contains(&outer.kind()))
}

/// The statement, or the block's last expression, that holds the node.
pub fn statement(node: Node) -> Option<Node> {
    ancestors(node).find(|outer| outer.parent().is_some_and(|parent| parent.kind() == "block"))
}

/// The node with the fields, calls and indices that follow it, and any `&` before it.
pub fn whole_chain(node: Node) -> Node {
    let continues = |outer: &Node| {
        let is_link = matches!(
            outer.kind(),
            "field_expression"
                | "call_expression"
                | "index_expression"
                | "generic_function"
                | "try_expression"
        );
        *outer == node
            || outer.kind() == "reference_expression"
            || (is_link && outer.start_byte() == node.start_byte())
    };
    ancestors(node).take_while(continues).last().unwrap_or(node)
}

pub fn before(node: Node, text: impl Into<String>) -> Edit {
    replace(node.start_byte()..node.start_byte(), text)
}

pub fn behind(node: Node, text: impl Into<String>) -> Edit {
    replace(node.end_byte()..node.end_byte(), text)
}
