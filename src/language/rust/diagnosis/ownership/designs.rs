//! Designs that Rust rules out. A copy would make such code compile, and do something else, so none is offered.

use tree_sitter::Node;

use super::story::{first_borrow, move_site, variable};
use crate::language::diagnosis::Candidate;
use crate::language::rust::diagnosis::RULES;
use crate::language::rust::diagnosis::code::{Code, MethodCall, ancestors, enclosing, field, inside};

pub fn find(code: &Code) -> Option<Candidate> {
    self_reference(code).or_else(|| cycle(code))
}

/// A variable is borrowed for the result, and also moved into a struct or a tuple.
fn self_reference(code: &Code) -> Option<Candidate> {
    let function = code.blamed_function()?.byte_range();
    let errors = code.context.symptoms.errors().iter().filter(|it| it.file == code.context.file);
    let own: Vec<_> =
        errors.map(|it| &it.complaint).filter(|it| function.contains(&it.bytes.start)).collect();
    let moved = code.at(&own.iter().find(|it| it.kind == "E0505")?.bytes)?;
    let outlived = own.iter().filter(|it| matches!(it.kind.as_str(), "E0515" | "E0597"));
    outlived.flat_map(|it| it.names.first()).find(|name| variable(name) == code.text(moved))?;
    let parts = ["field_initializer", "shorthand_field_initializer", "tuple_expression"];
    ancestors(moved).take(2).find(|it| parts.contains(&it.kind()))?;
    Some(RULES.note("borrow-outlives/self-reference", code.context.line, &[code.text(moved)]))
}

/// A value, or a reference to it, goes into a new one, which is then put back into the first.
fn cycle(code: &Code) -> Option<Candidate> {
    let complaint = code.context.complaint;
    let (key, start) = match complaint.kind.as_str() {
        "E0382" => ("moved-value/cycle", move_site(complaint)),
        _ => ("borrow-conflict/cycle", first_borrow(complaint)?.bytes.clone()),
    };
    let made = enclosing(code.at(&start)?, &["let_declaration"])?;
    let (outer, inner) = (variable(complaint.names.first()?), code.text(field(made, "pattern")?));
    let value = field(made, "value")?;
    let maker = field(value, "name").or(field(value, "function").and_then(|it| field(it, "path")))?;
    let made_type = code.data_types().find(|item| code.field_text(*item, "name") == code.text(maker))?;
    // Without a field that can hold the new value, it is only passed to a method.
    code.data_types()
        .filter_map(|item| field(item, "body"))
        .find(|it| code.has(*it, code.field_text(made_type, "name")))?;
    let mut later = std::iter::successors(made.next_named_sibling(), Node::next_named_sibling);
    let next_use = later.find(|it| code.has(*it, inner))?;
    let mut calls = inside(next_use, "call_expression").into_iter().filter_map(MethodCall::of);
    calls.find(|call| {
        code.has(call.receiver, outer) && field(call.whole, "arguments").is_some_and(|it| code.has(it, inner))
    })?;
    Some(RULES.note(key, code.context.line, &[outer, inner]))
}
