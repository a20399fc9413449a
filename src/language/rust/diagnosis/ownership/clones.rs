//! Copies as repairs: where one would be no cure, and the types that have to be made cloneable first.

use tree_sitter::Node;

use crate::language::diagnosis::{Candidate, Edit, Proof, quoted};
use crate::language::rust::diagnosis::code::{
    Code, MethodCall, ancestors, before, behind, enclosing, field, inside, is_mutable, listed, loop_over,
    method_calls,
};

/// Whether the value is moved to have something done to it, which would then happen to the copy alone.
pub fn is_futile<'a>(code: &Code<'a>, place: Node<'a>) -> bool {
    let method = MethodCall::on(place).and_then(|call| code.callee(call.whole));
    let receiver = method.and_then(|it| listed(it, "parameters").first().copied());
    let changes_for_nothing = code.parameter_for(place).or(receiver).is_some_and(|parameter| {
        let has_result =
            enclosing(parameter, &["function_item"]).and_then(|it| field(it, "return_type")).is_some();
        is_mutable(parameter) && !has_result
    });
    is_dropped(code, place)
        || changes_items(place)
        || changes_for_nothing
        || code.context.complaint.says("assign to part of moved value")
}

/// Whether a loop over the place, or one inside that, has a `mut` variable for its items.
fn changes_items(place: Node) -> bool {
    let loops = loop_over(place).map(|it| inside(it, "for_expression"));
    loops.into_iter().flatten().filter_map(|it| field(it, "pattern")).any(is_mutable)
}

/// The sentence that follows the offer of a copy, if the value or its copy may be changed.
pub fn warning(code: &Code, place: Node) -> Option<String> {
    let variable =
        inside(place, "identifier").first().and_then(|it| code.binder(code.text(*it), it.start_byte()));
    let is_changed = variable.into_iter().chain(place.parent()).any(is_mutable);
    let is_shared = ["Rc<", "Arc<"].iter().any(|pointer| code.context.complaint.says(pointer));
    (is_changed && !is_shared).then(|| " A change to one of the two will not reach the other.".to_owned())
}

/// Makes the file's enums of plain names `Copy`, and the blamed function's type parameters.
pub fn made_copy(code: &Code) -> Option<Candidate> {
    let mut edits = Vec::new();
    for item in code.of_kind("enum_item") {
        let is_plain = listed(item, "body").iter().all(|variant| field(*variant, "body").is_none());
        if is_plain && !derives(code, item, "Copy") {
            let traits = if derives(code, item, "Clone") { "Copy" } else { "Clone, Copy" };
            edits.push(before(item, format!("#[derive({traits})] ")));
        }
    }
    // A closure that is called twice wants another `Fn` trait.
    if !code.context.complaint.says("moved due to this call") {
        edits.extend(bounded(code.blamed_function()?, "Copy"));
    }
    Some(code.note("moved-value/not-copy", code.blamed()?, &[]).tested_by(edits, Proof::Helps))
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
    edits.extend(code.blamed().into_iter().flat_map(ancestors).flat_map(|outer| bounded(outer, "Clone")));
    edits
}

/// Adds a bound to each of the item's type parameters.
fn bounded(item: Node, bound: &str) -> Vec<Edit> {
    let parameters = listed(item, "type_parameters").into_iter().filter(|it| it.kind() == "type_parameter");
    let sign = |parameter| if field(parameter, "bounds").is_some() { " +" } else { ":" };
    parameters.map(|it| behind(it, format!("{} {bound}", sign(it)))).collect()
}

fn derives(code: &Code, item: Node, name: &str) -> bool {
    let earlier = std::iter::successors(item.prev_named_sibling(), Node::prev_named_sibling);
    earlier.take_while(|it| it.kind() == "attribute_item" || it.is_extra()).any(|it| code.has(it, name))
}

fn can_derive(code: &Code, item: Node) -> bool {
    // What has work to do when it is dropped would do it twice.
    let is_ruled_out = code.of_kind("impl_item").any(|it| {
        matches!(code.field_text(it, "trait"), "Clone" | "Drop")
            && field(it, "type").is_some_and(|own| code.has(own, code.field_text(item, "name")))
    });
    let is_unique = code.has(item, "dyn") || code.has(item, "mut");
    !derives(code, item, "Clone") && !is_ruled_out && !is_unique
}

/// `clone` on a reference to what is not `Clone` gives the reference again.
pub fn of_a_reference(code: &Code) -> Option<Candidate> {
    let mut calls = method_calls(code.blamed_function()?);
    let call = calls.find(|call| code.text(call.method) == "clone")?;
    let note = code.note("lifetime/cloned-reference", call.whole, &[&quoted(code.text(call.whole))]);
    Some(note.tested_by(cloneable(code), Proof::Compiles))
}
