//! Values that end while a reference to them is still needed.

use tree_sitter::Node;

use super::closures;
use super::owning::{self, OWNING, without_borrow};
use super::signature::declared;
use super::story::{has_no_source, is_kept_by_temporary, keeper, variable};
use crate::language::diagnosis::{Candidate, Edit, Proof, quoted, replace, surround};
use crate::language::rust::diagnosis::code::{Code, before, field, listed, statement, whole_chain};

pub fn causes(code: &Code) -> Vec<Candidate> {
    // rustc's own help for that is a `;`.
    let Some(blamed) = code.blamed().filter(|_| !is_kept_by_temporary(code.context.complaint)) else {
        return Vec::new();
    };
    let (borrow, text) = (whole_chain(blamed), quoted(code.text(blamed)));
    let mut found = Vec::new();
    match code.context.complaint.kind.as_str() {
        "E0515" => return [closures::result(code), borrowed_parameter(code), owning::result(code)].concat(),
        "E0716" => {
            let note = code.note("borrow-outlives/name-it", blamed, &[&text]);
            found.extend(named_before(code, blamed).map(|edits| note.tested_by(edits, Proof::Compiles)));
            found.extend(named_outside(code, blamed));
        }
        _ => found.extend(owning_loop(code).or_else(|| declared_earlier(code))),
    }
    let note = code.note("borrow-outlives/keep-value", borrow, &[&quoted(code.text(borrow))]);
    found.extend(without_borrow(borrow).map(|edit| note.clone().tested_by([edit], Proof::Compiles)));
    found.extend(
        OWNING.map(|owning| {
            note.clone().tested_by(surround(borrow.byte_range(), "(", owning), Proof::Compiles)
        }),
    );
    found.extend(owning::kept_values(code));
    found
}

/// The edits that work the expression out before its statement.
pub fn named_before(code: &Code, expression: Node) -> Option<[Edit; 2]> {
    let start = statement(expression)?.start_byte();
    let named = format!("let mut named_ = {}; ", code.text(expression));
    Some([replace(start..start, named), replace(expression.byte_range(), "named_")])
}

/// A temporary of one branch is needed after that branch.
fn named_outside(code: &Code, temporary: Node) -> Option<Candidate> {
    let top = field(code.blamed_function()?, "body")?.start_byte() + 1;
    let mut edits = vec![replace(top..top, " let mut named_; ")];
    edits.extend(surround(temporary.byte_range(), "(*{ named_ = ", "; &named_ })"));
    let note = code.note("borrow-outlives/name-outside", temporary, &[&quoted(code.text(temporary))]);
    Some(note.tested_by(edits, Proof::Compiles))
}

/// The result points into a parameter that the function owns, and could borrow.
pub fn borrowed_parameter(code: &Code) -> Vec<Candidate> {
    let complaint = code.context.complaint;
    let is_of_result = complaint.kind == "E0515" || has_no_source(complaint);
    let Some(function) = code.blamed_function().filter(|_| is_of_result) else { return Vec::new() };
    let mut found = Vec::new();
    let blamed = complaint.names.first().map(|place| variable(place));
    for parameter in listed(function, "parameters").into_iter().filter(|it| !code.has(*it, "&")) {
        let name = code.parameter_name(parameter);
        if blamed.is_some_and(|blamed| blamed != name) {
            continue;
        }
        let note =
            code.note("borrow-outlives/own-parameter", parameter, &[code.field_text(function, "name"), name]);
        for lifetime in [""].into_iter().chain(declared(code, function)) {
            let borrow = before(field(parameter, "type").unwrap_or(parameter), format!("&{lifetime} "));
            found.push(note.clone().tested_by([borrow], Proof::Compiles));
        }
    }
    found
}

/// A loop that uses its collection up drops each item at the end of its round.
fn owning_loop(code: &Code) -> Option<Candidate> {
    let name = variable(code.context.complaint.names.first()?);
    let binder = code.binder(name, code.blamed()?.start_byte()).filter(|it| it.kind() == "for_expression")?;
    let items = field(binder, "value").filter(|it| matches!(it.kind(), "identifier" | "field_expression"))?;
    let note = code.note("borrow-outlives/owning-loop", binder, &[code.text(items)]);
    Some(note.tested_by([before(items, "&")], Proof::Compiles))
}

/// Variables end in the reverse order of their declarations.
fn declared_earlier(code: &Code) -> Option<Candidate> {
    let name = variable(code.context.complaint.names.first()?);
    let declaration =
        code.binder(name, code.blamed()?.start_byte()).filter(|it| it.kind() == "let_declaration")?;
    // No order helps a value that borrows from itself.
    if keeper(code.context.complaint).is_some_and(|label| label.text.split('`').nth(1) == Some(name)) {
        return None;
    }
    let top = field(code.blamed_function()?, "body")?.start_byte() + 1;
    let head = declaration.start_byte()..field(declaration, "value")?.start_byte();
    // Without its written type the variable might compile for another reason.
    let of_type = field(declaration, "type").map_or("_", |it| code.text(it));
    let edits =
        [replace(top..top, format!(" let mut {name}: {of_type}; ")), replace(head, format!("{name} = "))];
    Some(code.note("borrow-outlives/declare-earlier", declaration, &[name]).tested_by(edits, Proof::Compiles))
}
