//! Copies as repairs: where one would be no cure, and the types that have to be made cloneable first.

use tree_sitter::Node;

use crate::language::diagnosis::{Candidate, Edit, Proof, quoted};
use crate::language::rust::diagnosis::code::{
    Code, MethodCall, ancestors, before, behind, children, enclosing, field, listed, method_calls,
};

/// Whether the value is moved to have something done to it, which would then happen to the copy alone.
pub fn is_futile<'a>(code: &Code<'a>, place: Node<'a>) -> bool {
    let method = MethodCall::on(place).and_then(|call| code.callee(call.whole));
    let receiver = method.and_then(|it| listed(it, "parameters").first().copied());
    let changes_for_nothing = code.parameter_for(place).or(receiver).is_some_and(|parameter| {
        let has_result =
            enclosing(parameter, &["function_item"]).and_then(|it| field(it, "return_type")).is_some();
        children(parameter).iter().any(|it| it.kind() == "mutable_specifier") && !has_result
    });
    is_dropped(code, place) || changes_for_nothing
}

pub fn is_dropped(code: &Code, argument: Node) -> bool {
    let callee = ancestors(argument).nth(2).and_then(|call| field(call, "function"));
    callee.is_some_and(|path| code.text(field(path, "name").unwrap_or(path)) == "drop")
}

/// Whether a type of the file holds itself, directly or through one other.
pub fn has_recursive_type(code: &Code) -> bool {
    let types: Vec<_> = code.data_types().chain(code.of_kind("type_item")).collect();
    let holds = |outer: Node, inner: Node| {
        field(outer, "body")
            .or(field(outer, "type"))
            .is_some_and(|it| code.has(it, code.field_text(inner, "name")))
    };
    types.iter().any(|one| types.iter().any(|other| holds(*one, *other) && holds(*other, *one)))
}

/// Derives `Clone` for the file's types, and asks for it of the type parameters around the complaint.
pub fn cloneable(code: &Code) -> Vec<Edit> {
    let mut edits = Vec::new();
    for item in code.data_types().filter(|item| can_derive(code, *item)) {
        edits.push(before(item, "#[derive(Clone)] "));
    }
    for outer in code.blamed().into_iter().flat_map(ancestors) {
        for parameter in
            listed(outer, "type_parameters").into_iter().filter(|it| it.kind() == "type_parameter")
        {
            let has_bounds = field(parameter, "bounds").is_some();
            edits.push(behind(parameter, if has_bounds { " + Clone" } else { ": Clone" }));
        }
    }
    edits
}

fn can_derive(code: &Code, item: Node) -> bool {
    let earlier = std::iter::successors(item.prev_named_sibling(), Node::prev_named_sibling);
    let mut attributes = earlier.take_while(|it| it.kind() == "attribute_item" || it.is_extra());
    // What has work to do when it is dropped would do it twice.
    let is_ruled_out = code.of_kind("impl_item").any(|it| {
        matches!(code.field_text(it, "trait"), "Clone" | "Drop")
            && field(it, "type").is_some_and(|own| code.has(own, code.field_text(item, "name")))
    });
    let is_unique = code.has(item, "dyn") || code.has(item, "mut");
    !attributes.any(|attribute| code.has(attribute, "Clone")) && !is_ruled_out && !is_unique
}

/// `clone` on a reference to what is not `Clone` gives the reference again.
pub fn of_a_reference(code: &Code) -> Option<Candidate> {
    let mut calls = method_calls(code.blamed_function()?);
    let call = calls.find(|call| code.text(call.method) == "clone")?;
    let note = code.note("lifetime/cloned-reference", call.whole, &[&quoted(code.text(call.whole))]);
    Some(note.tested_by(cloneable(code), Proof::Compiles))
}
