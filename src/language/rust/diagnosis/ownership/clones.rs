//! Types that a repair has to make cloneable first.

use tree_sitter::Node;

use crate::language::diagnosis::{Candidate, Edit, Proof, quoted};
use crate::language::rust::diagnosis::code::{Code, ancestors, before, behind, field, listed, method_calls};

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
    let is_implemented = code.of_kind("impl_item").any(|it| {
        code.field_text(it, "trait") == "Clone"
            && field(it, "type").is_some_and(|own| code.has(own, code.field_text(item, "name")))
    });
    let is_unique = code.has(item, "dyn") || code.has(item, "mut");
    !attributes.any(|attribute| code.has(attribute, "Clone")) && !is_implemented && !is_unique
}

/// `clone` on a reference to what is not `Clone` gives the reference again.
pub fn of_a_reference(code: &Code) -> Option<Candidate> {
    let mut calls = method_calls(code.blamed_function()?);
    let call = calls.find(|call| code.text(call.method) == "clone")?;
    let note = code.note("lifetime/cloned-reference", call.whole, &[&quoted(code.text(call.whole))]);
    Some(note.tested_by(cloneable(code), Proof::Compiles))
}
