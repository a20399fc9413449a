//! Causes that no small edit mends. A copy cuts one reference loose from its lifetime, and if it then
//! compiles, that reference was all that stood in the way. Such a copy is never run.

use tree_sitter::Node;

use super::signature::every_signature;
use super::story::{first_borrow, keeper};
use crate::language::diagnosis::{Candidate, Edit, Proof, quoted, surround};
use crate::language::rust::diagnosis::code::{Code, MethodCall, enclosing, field, inside, line, overlap};

const LOOPS: [&str; 3] = ["while_expression", "loop_expression", "for_expression"];
const MOST_FIELDS: usize = 4;

pub fn of_conflict(code: &Code) -> Vec<Candidate> {
    let mut found = returned_on_one_path(code);
    found.extend(cursor(code));
    found
}

fn loose(value: Node) -> [Edit; 2] {
    surround(value.byte_range(), "unsafe { std::mem::transmute(", ") }")
}

fn returned_on_one_path(code: &Code) -> Vec<Candidate> {
    let complaint = code.context.complaint;
    let returned = keeper(complaint).filter(|label| label.text.contains("returning this value"));
    let Some((value, function)) =
        returned.and_then(|label| code.at(&label.bytes)).zip(code.blamed_function())
    else {
        return Vec::new();
    };
    let note = code.note("borrow-conflict/one-path", value, &[&line(value).to_string()]);
    let all = inside(function, "return_expression").into_iter().filter_map(|it| it.named_child(0));
    vec![
        note.clone().tested_by(loose(value), Proof::TypeChecks),
        note.tested_by(all.flat_map(loose), Proof::TypeChecks),
    ]
}

/// A loop walks down a structure, by giving a variable a borrow of what that variable borrowed before.
fn cursor(code: &Code) -> Option<Candidate> {
    let complaint = code.context.complaint;
    let first = code.at(&first_borrow(complaint)?.bytes)?;
    let walk = enclosing(first, &LOOPS)?;
    let borrowed: Vec<_> = inside(first, "identifier").into_iter().map(|it| code.text(it)).collect();
    let mut steps = inside(walk, "assignment_expression");
    steps.retain(|step| {
        let is_step = field(*step, "right").is_some_and(|it| borrowed.iter().any(|name| code.has(it, name)));
        let is_variable = field(*step, "left").is_some_and(|it| it.kind() == "identifier");
        is_step && is_variable && !overlap(&step.byte_range(), &complaint.bytes)
    });
    let name = code.field_text(*steps.first()?, "left");
    let note = match enclosing(code.blamed()?, &["assignment_expression"]).and_then(|it| field(it, "left")) {
        _ if complaint.bytes.start >= walk.end_byte() => {
            code.note("borrow-conflict/after-walk", walk, &[name])
        }
        Some(other) if other.kind() == "identifier" && code.text(other) != name => {
            code.note("borrow-conflict/two-cursors", walk, &[name, code.text(other)])
        }
        _ => return None,
    };
    let edits = steps.iter().filter_map(|step| field(*step, "right")).flat_map(loose);
    Some(note.tested_by(edits, Proof::TypeChecks))
}

/// A method keeps a reference to one field of `self` in another.
pub fn self_reference(code: &Code) -> Vec<Candidate> {
    // `&'a mut self` is the usual attempt at it. If leaving that out is enough, its repair wins over this probe.
    let receivers = every_signature(code).filter_map(|signature| signature.borrowed_for_life());
    let elided: Vec<_> = receivers.flat_map(|(_, edits)| edits).collect();
    let mut found = Vec::new();
    for method in code.of_kind("function_item") {
        let mut fields = inside(method, "field_expression");
        fields.retain(|it| code.field_text(*it, "value") == "self" && !is_called(*it));
        let Some(store) = fields.iter().find(|it| is_stored_in(code, **it)) else { continue };
        for source in fields.iter().filter(|it| code.text(**it) != code.text(*store)) {
            let words = [quoted(code.text(*store)), quoted(code.text(*source))];
            let note = code.note("lifetime/own-field", *source, &[&words[0], &words[1]]);
            let edits = surround(source.byte_range(), "(*unsafe { &*&raw const ", " })");
            found.push(note.tested_by(elided.iter().cloned().chain(edits), Proof::TypeChecks));
        }
    }
    found.truncate(MOST_FIELDS);
    found
}

fn is_called(member: Node) -> bool {
    member.parent().is_some_and(|call| field(call, "function") == Some(member))
}

fn is_stored_in(code: &Code, place: Node) -> bool {
    let is_assigned = place
        .parent()
        .is_some_and(|it| it.kind() == "assignment_expression" && field(it, "left") == Some(place));
    is_assigned
        || MethodCall::on(place).is_some_and(|call| super::owning::STORING.contains(&code.text(call.method)))
}
