//! Causes that no small edit mends. A copy cuts one reference loose from its lifetime, and if it then
//! compiles, that reference was all that stood in the way. Such a copy is never run.

use tree_sitter::Node;

use super::owning::STORING;
use super::signature::every_signature;
use super::story::{first_borrow, keeper, variable};
use crate::language::diagnosis::{Candidate, Edit, Proof, overlap, quoted, surround};
use crate::language::rust::diagnosis::code::{
    Code, MethodCall, ancestors, enclosing, field, inside, is_called, line,
};

const LOOPS: [&str; 3] = ["while_expression", "loop_expression", "for_expression"];
const MOST_FIELDS: usize = 4;

pub fn of_conflict(code: &Code) -> Vec<Candidate> {
    [Vec::from_iter(cursor(code)), returned_on_one_path(code)].concat()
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
    let walk = ancestors(code.at(&first_borrow(complaint)?.bytes)?)
        .filter(|it| LOOPS.contains(&it.kind()))
        .last()?;
    let mut steps = inside(walk, "assignment_expression");
    steps.retain(|step| {
        field(*step, "left").is_some_and(|it| it.kind() == "identifier")
            && !overlap(&step.byte_range(), &complaint.bytes)
    });
    let borrowed = variable(complaint.names.first()?);
    let assigned = |step: &Node| code.field_text(*step, "left");
    let note = if steps.iter().any(|step| assigned(step) == borrowed) {
        steps.retain(|step| assigned(step) == borrowed);
        code.note("borrow-conflict/walk", walk, &[borrowed])
    } else {
        steps.retain(|step| field(*step, "right").is_some_and(|value| code.has(value, borrowed)));
        let (one, other) =
            (assigned(steps.first()?), assigned(&enclosing(code.blamed()?, &["assignment_expression"])?));
        code.note("borrow-conflict/two-cursors", walk, &[one, Some(other).filter(|other| *other != one)?])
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

fn is_stored_in(code: &Code, place: Node) -> bool {
    let is_assigned = place
        .parent()
        .is_some_and(|it| it.kind() == "assignment_expression" && field(it, "left") == Some(place));
    is_assigned || MethodCall::on(place).is_some_and(|call| STORING.contains(&code.text(call.method)))
}
