//! Retells rustc's labels: which borrow or move starts where, and what keeps it alive.

use std::ops::Range;

use tree_sitter::Node;

use super::Objection;
use super::owning::returned_values;
use crate::language::diagnosis::{Candidate, Complaint, Label, overlap, quoted};
use crate::language::rust::diagnosis::RULES;
use crate::language::rust::diagnosis::code::{
    Code, MethodCall, ancestors, enclosing, field, line, listed, whole_chain,
};

/// Where the borrow starts that is in the way.
pub(super) fn first_borrow(complaint: &Complaint) -> Option<&Label> {
    let signs = ["borrow occurs here", "` occurs here", "borrowed here", "closure construction occurs here"];
    let mut starts = complaint.labels.iter().filter(|it| signs.iter().any(|sign| it.text.contains(sign)));
    // In a loop, both borrows can be one place.
    starts.clone().find(|label| label.bytes != complaint.bytes).or_else(|| starts.next())
}

pub(super) fn is_for_changing(borrow: &Label) -> bool {
    borrow.text.contains("mutabl") && !borrow.text.contains("immutable")
}

/// `a` of `*a.b.c`.
pub(super) fn variable(place: &str) -> &str {
    place.trim_start_matches('*').split(['.', '[']).next().unwrap_or(place)
}

/// What needs a borrow to last.
pub(super) fn keeper(complaint: &Complaint) -> Option<&Label> {
    complaint.label(&["later", "might be used here", "requires", "used here, in"])
}

/// Whether the result is a reference, and no parameter is.
pub(super) fn has_no_source(complaint: &Complaint) -> bool {
    complaint.says("no value for it to be borrowed from")
}

/// Whether a borrow is kept by a temporary of a block's last expression, which outlasts the block's variables.
pub(super) fn is_kept_by_temporary(complaint: &Complaint) -> bool {
    keeper(complaint).is_some_and(|label| label.text.contains("when that temporary is dropped"))
}

/// Where a value is moved. In a loop, that can be the place of its next use.
pub(super) fn move_site(complaint: &Complaint) -> Range<usize> {
    let moved = complaint.label(&["moved here", "moved due to", "moved into closure", "moved in"]);
    moved.map_or(&complaint.bytes, |label| &label.bytes).clone()
}

pub fn story(code: &Code) -> Option<Candidate> {
    let (context, complaint) = (code.context, code.context.complaint);
    let note = |key, words: &[&str]| Some(RULES.note(key, context.line, words));
    let blamed = quoted(context.blamed_code());
    let name = complaint.names.first().map_or(blamed.as_str(), |name| name.trim_start_matches('*'));
    match Objection::of(&complaint.kind)? {
        Objection::Conflict => {
            let first = first_borrow(complaint)?;
            // E0503 names what is used, and only its label names what was borrowed for changing.
            let is_plain_use = complaint.kind == "E0503";
            let name = first
                .text
                .split('`')
                .nth(1)
                .filter(|_| is_plain_use)
                .map_or(name, |it| it.trim_start_matches('*'));
            let is_mutable = is_plain_use || is_for_changing(first);
            let (how, barred) = match complaint.kind.as_str() {
                "E0505" => ("", "given away (moved)"),
                "E0506" => ("", "assigned to"),
                _ if is_mutable => (" for changing", "used in any other way"),
                _ => (" for reading", "changed"),
            };
            let start = format!("{how} {}", by(code, &first.bytes));
            note("borrow-conflict", &[name, &start, &kept(code, &first.bytes), barred])
        }
        Objection::UseAfterMove => {
            let site = move_site(complaint);
            // Of a part that a pattern takes, rustc gives no name.
            let matched = code
                .at(&site)
                .and_then(|it| field(enclosing(it, &["match_expression", "let_condition"])?, "value"));
            let name = matched.filter(|_| complaint.names.is_empty()).map_or(name, |it| code.text(it));
            let is_repeated = complaint.says("previous iteration");
            note(if is_repeated { "moved-value/again" } else { "moved-value" }, &[name, &by(code, &site)])
        }
        Objection::MoveOut => note("moved-value/out", &[&blamed, holder(complaint)]),
        Objection::Outlives if complaint.kind == "E0515" => {
            let made = complaint.label(&["is borrowed here", "temporary value created"]);
            let made =
                made.filter(|_| complaint.names.is_empty()).map(|it| quoted(context.code(it.bytes.clone())));
            note("borrow-outlives/result", &[made.as_deref().unwrap_or(name)])
        }
        Objection::Outlives => {
            let end = complaint
                .label(&["dropped here", "freed at the end"])
                .map(|it| context.line_at(it.bytes.end));
            let key = if complaint.kind == "E0716" { "borrow-outlives/temporary" } else { "borrow-outlives" };
            let name = if complaint.kind == "E0716" { &blamed } else { name };
            note(key, &[name, &end.or(context.line)?.to_string(), &kept(code, &complaint.bytes)])
        }
        Objection::Captures => note("borrow-outlives/closure", &[name]),
        Objection::Lifetime if complaint.kind == "E0106" => {
            let items = ["function_item", "struct_item", "enum_item", "type_item", "impl_item"];
            let key = match enclosing(code.blamed()?, &items)?.kind() {
                "function_item" if has_no_source(complaint) => "lifetime/no-source",
                "function_item" => "lifetime/result",
                "struct_item" | "enum_item" => "lifetime/field",
                _ => return None,
            };
            note(key, &[])
        }
        Objection::Lifetime => note("lifetime", &[&short_lived(code), &demand(code)]),
    }
}

/// Such as "on line 3, by `names.iter()`".
fn by(code: &Code, bytes: &Range<usize>) -> String {
    let at = code.context.line_at(bytes.start);
    let Some(node) = code.at(bytes) else { return format!("on line {at}") };
    let mut taker = whole_chain(node);
    if let Some(call) = ancestors(taker).nth(2).filter(|it| it.kind() == "call_expression") {
        taker = MethodCall::of(call).filter(|it| it.receiver == taker).map_or(call, |it| it.whole);
    }
    let parent = taker.parent().map_or("", |parent| parent.kind());
    match (ancestors(node).take(2).any(|it| it.kind() == "closure_expression"), parent) {
        (true, _) => format!("by the closure on line {at}"),
        (_, "for_expression") => format!("by the loop on line {at}"),
        (_, "let_declaration") if taker == node && node.kind() == "identifier" => {
            format!("on line {at}, to `{}`", taker.parent().map_or("", |it| code.field_text(it, "pattern")))
        }
        _ if node.kind() == "identifier" && ancestors(node).any(|it| it.kind().ends_with("_pattern")) => {
            format!("on line {at}, to `{}`", code.text(node))
        }
        _ if matches!(taker.kind(), "token_tree" | "identifier") => format!("on line {at}"),
        _ => format!("on line {at}, by `{}`", quoted(code.text(taker))),
    }
}

/// What keeps alive the borrow that starts at `start`.
fn kept(code: &Code, start: &Range<usize>) -> String {
    let context = code.context;
    let Some(Label { bytes, text }) = keeper(context.complaint) else {
        return "that borrow is still needed".to_owned();
    };
    let (user, at) = (quoted(context.code(bytes.clone())), context.line_at(bytes.start));
    let named = text.split('`').nth(1).unwrap_or_default();
    let looped = code.at(start).and_then(|it| field(enclosing(it, &["for_expression"])?, "value"));
    if text.contains("requires") && bytes.start == start.start {
        format!("that borrow has to last {}", duration(text))
    } else if text.contains("requires") {
        format!("that borrow has to last {}, because of `{user}` on line {at}", duration(text))
    } else if is_kept_by_temporary(context.complaint) {
        format!("a temporary value holds that borrow until it is dropped, on line {at}")
    } else if text.contains("might be used") {
        format!("`{named}` holds that borrow until it is dropped, on line {at}")
    } else if looped.is_some_and(|items| overlap(&items.byte_range(), bytes)) {
        "the loop holds that borrow through all its rounds".to_owned()
    } else if text.contains("by call") {
        format!("the call of `{user}` on line {at} still needs that borrow")
    } else {
        format!("that borrow is still in use on line {at}, by `{user}`")
    }
}

/// From the last lifetime that a label names.
fn duration(label: &str) -> String {
    match label.rsplit('`').nth(1).unwrap_or_default() {
        "'static" => "for the whole program (`'static`)".to_owned(),
        name if name.trim_start_matches('\'').starts_with(char::is_alphabetic) => {
            format!("for all of `{name}`")
        }
        _ => "beyond the end of this call".to_owned(),
    }
}

fn holder(complaint: &Complaint) -> &'static str {
    let message = complaint.remarks.first().map_or("", String::as_str);
    let holders = [
        ("captured variable", "belongs to a closure that may be called again"),
        ("index of", "belongs to a collection"),
        ("array", "belongs to an array"),
        ("slice", "belongs to a slice"),
        ("`Drop`", "belongs to a value that needs all its fields when it is dropped"),
        ("an `Rc`", "is shared with other owners"),
        ("an `Arc`", "is shared with other owners"),
    ];
    holders
        .into_iter()
        .find(|(sign, _)| message.contains(sign))
        .map_or("is only borrowed", |(_, words)| words)
}

/// The name of the lifetime that is too short, which may be one that rustc made up.
fn short_lifetime(complaint: &Complaint) -> Option<&str> {
    let demand = &complaint.label(&["must outlive", "but it is returning"])?.text;
    if demand.contains("must outlive") { demand.split('`').nth(1) } else { demand.rsplit('`').nth(1) }
}

/// The parameter that has that lifetime.
pub(super) fn short_parameter<'a>(code: &Code<'a>) -> Option<Node<'a>> {
    let (complaint, function) = (code.context.complaint, code.blamed_function()?);
    let lifetime = short_lifetime(complaint)?;
    let mut places = complaint.labels.iter().filter(|it| it.text.contains(lifetime));
    let labelled = places.find_map(|it| enclosing(code.at(&it.bytes)?, &["parameter", "self_parameter"]));
    let mut having = listed(function, "parameters");
    having.retain(|it| code.has(*it, lifetime));
    labelled.or(if let [only] = having[..] { Some(only) } else { None })
}

/// The reference that may not live long enough.
fn short_lived(code: &Code) -> String {
    let complaint = code.context.complaint;
    let (lifetime, parameter) = (short_lifetime(complaint), short_parameter(code));
    let name = parameter.map(|it| code.parameter_name(it));
    let named = complaint
        .names
        .first()
        .map(String::as_str)
        .or(complaint.label(&["only valid in"]).and_then(|it| it.text.split('`').nth(1)));
    match (name.or(named), lifetime) {
        (Some(name), _) => format!("What `{name}` borrows"),
        (None, Some(name)) if !name.ends_with(char::is_numeric) => {
            format!("A reference of the lifetime `{name}`")
        }
        _ => "A reference".to_owned(),
    }
}

/// What is done with it, and how long it would have to live for that.
fn demand(code: &Code) -> String {
    let complaint = code.context.complaint;
    let label =
        complaint.label(&["must outlive", "but it is returning", "required"]).map_or("", |it| &it.text);
    let results = code.blamed_function().map(returned_values).unwrap_or_default();
    let is_result = code.blamed().is_some_and(|it| results.contains(&it));
    let done = if is_result || label.contains("return") { "returned" } else { "stored or passed along" };
    let at = code.blamed().map_or(0, line);
    let needed =
        if label.contains("returning data") { label.split(" but ").next().unwrap_or(label) } else { label };
    format!("{done} on line {at}, so it has to live {}", duration(needed))
}
