//! Designs that Rust rules out. A copy or a lifetime would make such code compile, and do something else.

use tree_sitter::Node;

use super::Objection;
use super::story::{first_borrow, keeper, move_site, variable};
use crate::language::diagnosis::Candidate;
use crate::language::rust::diagnosis::RULES;
use crate::language::rust::diagnosis::code::{Code, ancestors, enclosing, field, is_mutable, method_calls};

pub fn find(code: &Code) -> Option<Candidate> {
    self_reference(code).or_else(|| cycle(code)).or_else(|| repointed(code))
}

/// A variable is moved into a struct or a tuple, which also gets a reference to it.
fn self_reference(code: &Code) -> Option<Candidate> {
    let function = code.blamed_function()?.byte_range();
    let own: Vec<_> = code.context.complaints().filter(|it| function.contains(&it.bytes.start)).collect();
    let complaint = own.iter().find(|it| matches!(it.kind.as_str(), "E0505" | "E0382"))?;
    let moved = code.at(&move_site(complaint))?;
    let holders = ["struct_expression", "tuple_expression", "call_expression", "block"];
    let whole =
        ancestors(moved).find(|it| holders.contains(&it.kind())).filter(|it| makes_value(code, *it))?;
    let mut outlived =
        own.iter().filter(|it| matches!(it.kind.as_str(), "E0515" | "E0597")).flat_map(|it| it.names.first());
    let is_kept_beside = complaint.kind == "E0505"
        && whole.kind() == "struct_expression"
        && [first_borrow(complaint), keeper(complaint)]
            .into_iter()
            .flatten()
            .any(|label| whole.byte_range().contains(&label.bytes.start));
    let note = RULES.note("borrow-outlives/self-reference", code.context.line, &[code.text(moved)]);
    (is_kept_beside || outlived.any(|name| variable(name) == code.text(moved))).then_some(note)
}

/// Whether it is a struct or a tuple. A tuple struct looks like a call.
fn makes_value(code: &Code, node: Node) -> bool {
    matches!(node.kind(), "struct_expression" | "tuple_expression")
        || code.data_types().any(|item| code.field_text(item, "name") == code.field_text(node, "function"))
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
    let mut calls = method_calls(next_use);
    calls.find(|call| {
        code.has(call.receiver, outer) && field(call.whole, "arguments").is_some_and(|it| code.has(it, inner))
    })?;
    Some(RULES.note(key, code.context.line, &[outer, inner]))
}

/// A `&mut` parameter is given another reference, where the value behind it was meant.
fn repointed(code: &Code) -> Option<Candidate> {
    let complaint = code.context.complaint;
    let step = enclosing(code.blamed()?, &["assignment_expression"])?;
    let name = code.field_text(step, "left");
    let parameter = code.binder(name, step.start_byte()).filter(|it| it.kind() == "parameter")?;
    field(parameter, "type").filter(|it| is_mutable(*it) && code.field_text(parameter, "pattern") == name)?;
    let is_too_short =
        matches!(Objection::of(&complaint.kind), Some(Objection::Lifetime | Objection::Outlives));
    let is_cursor = field(step, "right").is_some_and(|it| code.has(it, name));
    (is_too_short && !is_cursor).then(|| code.note("lifetime/repointed", step, &[name]))
}
