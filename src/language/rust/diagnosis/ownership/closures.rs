//! What a closure takes, borrows and returns.

use tree_sitter::Node;

use super::clones::cloneable;
use super::story::variable;
use crate::language::diagnosis::{Candidate, Proof, replace, surround};
use crate::language::rust::diagnosis::code::{Code, before, enclosing, field, is_mutable, listed};

/// A closure takes the variable, and could borrow it, or take a copy.
pub fn captured(code: &Code, closure: Node, name: &str) -> Vec<Candidate> {
    let keyword = code.mentions(closure, "move").into_iter().find(|it| it.start == closure.start_byte());
    let note = code.note("moved-value/closure", closure, &[name]);
    let mut found = Vec::from_iter(keyword.map(|it| note.tested_by([replace(it, "")], Proof::Compiles)));
    let own_copy = surround(closure.byte_range(), &format!("{{ let {name} = {name}.clone(); "), " }");
    let note = code.note("moved-value/closure-copy", closure, &[name]);
    found.push(note.clone().tested_by(own_copy.clone(), Proof::Helps));
    // A copy of a lock or a counter would be another one, so sharing goes before making the type cloneable.
    let declared = code.binder(name, closure.start_byte()).filter(|it| it.kind() == "let_declaration");
    if let Some(value) = declared.and_then(|it| field(it, "value")) {
        let shared = [surround(value.byte_range(), "std::sync::Arc::new(", ")"), own_copy.clone()].concat();
        found.push(code.note("moved-value/shared", closure, &[name]).tested_by(shared, Proof::Helps));
    }
    found.push(note.tested_by([cloneable(code), own_copy.into()].concat(), Proof::Helps));
    found
}

/// A closure only borrows the variable, and could own it.
pub fn moving(code: &Code) -> Option<Candidate> {
    let closure = enclosing(code.blamed()?, &["closure_expression"])?;
    let name = variable(code.context.complaint.names.first()?);
    let is_changed = code.binder(name, closure.start_byte()).is_some_and(is_mutable);
    let is_used_later = code.uses(closure.end_byte()..code.blamed_function()?.end_byte(), name);
    // Of a number, `move` makes a copy, which the later use would not see change.
    if is_changed && is_used_later {
        return None;
    }
    Some(code.note("borrow-outlives/move", closure, &[]).tested_by([before(closure, "move ")], Proof::Helps))
}

/// A closure such as a sort's key returns a borrow of its own argument.
pub fn result(code: &Code) -> Vec<Candidate> {
    let closure = code.blamed().and_then(|it| enclosing(it, &["closure_expression"]));
    // A parameter's written type is then the likelier cause.
    let closure = closure.filter(|it| listed(*it, "parameters").iter().all(|it| it.kind() != "parameter"));
    let Some(body) = closure.and_then(|it| field(it, "body")) else { return Vec::new() };
    let note = code.note("borrow-outlives/closure-result", body, &[]);
    let copies = [surround(body.byte_range(), "*(", ")"), surround(body.byte_range(), "(", ").to_owned()")];
    let mut found = Vec::from(copies.map(|edits| note.clone().tested_by(edits, Proof::Helps)));
    let collected = surround(body.byte_range(), "(", ").map(|it| it.to_owned()).collect::<Vec<_>>()");
    found.push(code.note("borrow-outlives/closure-items", body, &[]).tested_by(collected, Proof::Helps));
    found
}
