//! Lifetimes that a bound demands, and not a signature: of a thread, of a boxed trait object, of a callback.

use tree_sitter::Node;

use super::signature::{declared, first_parameter};
use crate::language::diagnosis::{Candidate, Proof, replace};
use crate::language::rust::diagnosis::code::{
    Code, ancestors, before, behind, children, descendants, enclosing, field, inside, is_mutable, listed,
};

/// A thread or a boxed trait object demands `'static`.
pub fn too_static(code: &Code) -> Vec<Candidate> {
    let mut found = Vec::new();
    if code.context.complaint.says("'static") {
        found.extend(scoped_thread(code));
        found.extend(code.data_types().filter_map(|item| boxed_object(code, item)));
    }
    found
}

/// `&'a mut Reader<'a>` as a field's type, or as the type that a trait is implemented for.
pub fn one_lifetime_for_both(code: &Code) -> Vec<Candidate> {
    let mut found = Vec::new();
    for borrow in code.of_kind("reference_type").filter(|it| enclosing(*it, &["function_item"]).is_none()) {
        let Some((written, target)) = borrow.named_child(0).zip(field(borrow, "type")) else { continue };
        if !is_mutable(borrow) || written.kind() != "lifetime" || !code.has(target, code.text(written)) {
            continue;
        }
        let mut edits = Vec::new();
        match enclosing(borrow, &["struct_item"]) {
            Some(item) => {
                edits.push(replace(written.byte_range(), "'z"));
                edits.extend(
                    field(item, "name")
                        .map(|name| first_parameter("'z", name, field(item, "type_parameters"))),
                );
                let lists = code.type_arguments_of(item).into_iter().map(|it| it.start_byte() + 1);
                edits.extend(lists.map(|at| replace(at..at, "'_, ")));
            }
            None => edits.push(replace(written.byte_range(), "")),
        }
        let note = code.note("lifetime/one-for-both", borrow, &[code.text(borrow), code.text(written)]);
        found.push(note.tested_by(edits, Proof::Compiles));
    }
    found
}

/// The name in the first call of `spawn` that is no method.
pub fn spawn<'a>(code: &Code<'a>) -> Option<Node<'a>> {
    let mut callees =
        inside(code.blamed_function()?, "call_expression").into_iter().filter_map(|it| field(it, "function"));
    callees.find(|callee| matches!(code.text(*callee), "spawn" | "thread::spawn" | "std::thread::spawn"))
}

fn scoped_thread(code: &Code) -> Option<Candidate> {
    let (first, body) = (spawn(code)?, field(code.blamed_function()?, "body")?);
    let start = ancestors(first).find(|it| it.parent() == Some(body))?;
    let end = body.end_byte() - 1;
    let mut edits = vec![before(start, "std::thread::scope(|scope_| { "), replace(end..end, " }) ")];
    for callee in inside(body, "call_expression").into_iter().filter_map(|it| field(it, "function")) {
        if code.text(callee) == code.text(first) {
            edits.push(replace(callee.byte_range(), "scope_.spawn"));
        }
    }
    Some(code.note("borrow-outlives/scope", first, &[]).tested_by(edits, Proof::Compiles))
}

/// A field of the type `Box<dyn Trait>` means `Box<dyn Trait + 'static>`.
fn boxed_object(code: &Code, item: Node) -> Option<Candidate> {
    let mut objects = inside(item, "dynamic_type");
    objects.retain(|it| it.parent().is_some_and(|parent| parent.kind() == "type_arguments"));
    let (object, name) = (*objects.first()?, code.field_text(item, "name"));
    let known = declared(code, item).first().copied();
    let lifetime = known.unwrap_or("'z");
    let bounded = |object: &Node| behind(*object, format!(" + {lifetime}"));
    let mut edits: Vec<_> = objects.iter().map(bounded).collect();
    if known.is_none() {
        edits.push(first_parameter(lifetime, field(item, "name")?, field(item, "type_parameters")));
    }
    for block in code.of_kind("impl_item") {
        let Some(own) = field(block, "type").filter(|own| code.has(*own, name)) else { continue };
        if known.is_none() {
            edits.push(first_parameter(lifetime, block.child(0)?, field(block, "type_parameters")));
            edits.push(first_parameter(lifetime, own, field(own, "type_arguments")));
        }
        let alike =
            inside(block, "dynamic_type").into_iter().filter(|it| code.text(*it) == code.text(object));
        edits.extend(alike.map(|it| bounded(&it)));
    }
    let note = code.note("lifetime/boxed-object", object, &[code.text(object), name]);
    Some(note.tested_by(edits, Proof::Compiles))
}

/// A bound or a function type is written for one lifetime, which the caller chooses, and is needed for all.
pub fn any_lifetime(code: &Code) -> Vec<Candidate> {
    let in_bounds = code.of_kind("trait_bounds").flat_map(children).filter(|it| it.kind() == "generic_type");
    let mut found = Vec::new();
    for bound in code.of_kind("function_type").chain(in_bounds) {
        let arguments = [listed(bound, "parameters"), listed(bound, "type_arguments")].concat();
        let mut written = arguments.into_iter().flat_map(descendants).filter(|it| it.kind() == "lifetime");
        let Some(name) =
            written.next().map(|it| code.text(it)).filter(|name| !matches!(*name, "'static" | "'_"))
        else {
            continue;
        };
        let mut edits = vec![before(bound, "for<'z> ")];
        for lifetime in inside(bound, "lifetime").into_iter().filter(|it| code.text(*it) == name) {
            edits.push(replace(lifetime.byte_range(), "'z"));
        }
        let text = code.text(bound).split_whitespace().collect::<Vec<_>>().join(" ");
        found.push(code.note("lifetime/for-all", bound, &[name, &text]).tested_by(edits, Proof::Compiles));
    }
    found
}
