//! What else the code does with a place that it moves the value out of.

use tree_sitter::Node;

use crate::language::diagnosis::{Candidate, Proof, replace};
use crate::language::rust::diagnosis::code::{Code, descendants, field, statement};

/// Whether the place is next assigned to, with no use of it before that.
pub fn is_refilled(code: &Code) -> bool {
    let (moved, text) = (code.context.complaint.bytes.end, code.context.blamed_code());
    let mut uses = code.blamed_function().map(descendants).unwrap_or_default();
    uses.retain(|it| code.text(*it) == text && it.end_byte() != moved);
    let assignments = code.within_reach("assignment_expression");
    let mut refills = assignments.filter(|it| it.end_byte() >= moved && code.field_text(*it, "left") == text);
    refills.next().is_some_and(|refill| {
        let is_between = |it: &Node| (moved..refill.end_byte()).contains(&it.start_byte());
        !uses.iter().any(|it| is_between(it) && it.start_byte() != refill.start_byte())
    })
}

/// Whether the function has put the value there itself, so that taking it out would undo that.
pub fn was_stored(code: &Code) -> bool {
    let (moved, text) = (code.context.complaint.bytes.start, code.context.blamed_code());
    let mut earlier = code.within_reach("assignment_expression").filter(|it| it.end_byte() <= moved);
    earlier.any(|it| code.field_text(it, "left").trim_start_matches('*') == text.trim_start_matches('*'))
}

/// `let spare = a; a = b; b = spare;`
pub fn swapped(code: &Code) -> Option<Candidate> {
    let one = code.blamed()?;
    let first = statement(one).filter(|it| field(*it, "value") == Some(one))?;
    let mut later = std::iter::successors(first.next_named_sibling(), Node::next_named_sibling)
        .filter(|it| !it.is_extra());
    let (second, third) = (later.next()?.named_child(0)?, later.next()?.named_child(0)?);
    let other = field(second, "right")?;
    let is_swap = code.field_text(second, "left") == code.text(one)
        && code.field_text(third, "left") == code.text(other)
        && code.field_text(third, "right") == code.field_text(first, "pattern");
    let indexed = |item: Node| {
        let (collection, index) = item.named_child(0).zip(item.named_child(1))?;
        (item.kind() == "index_expression").then(|| (code.text(collection), code.text(index)))
    };
    let swap = match indexed(one).zip(indexed(other)) {
        Some(((items, i), (same, j))) if items == same => format!("{items}.swap({i}, {j})"),
        _ => format!("std::mem::swap(&mut {}, &mut {})", code.text(one), code.text(other)),
    };
    let note = code.note("moved-value/swap", first, &[&swap]);
    is_swap.then(|| note.tested_by([replace(first.start_byte()..third.end_byte(), swap)], Proof::Compiles))
}
