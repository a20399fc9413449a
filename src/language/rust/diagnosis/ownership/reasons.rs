//! What the shape of the code shows about an error of ownership. These need no repair, and give no advice.

use tree_sitter::Node;

use super::owning::STORING;
use super::signature::declared;
use super::story::{first_borrow, is_for_changing, keeper, move_site, short_parameter};
use super::{Objection, bounds, items};
use crate::language::diagnosis::{Candidate, quoted};
use crate::language::rust::diagnosis::RULES;
use crate::language::rust::diagnosis::code::{
    Code, MethodCall, ancestors, enclosing, field, inside, is_called, listed, method_calls, statement,
};
use crate::language::rust::diagnosis::macros::FORMATTING;

/// The methods of cells and locks that give a guard.
const GUARDING: [&str; 5] = ["borrow", "borrow_mut", "lock", "read", "write"];

pub fn find(code: &Code) -> Option<Candidate> {
    let complaint = code.context.complaint;
    match Objection::of(&complaint.kind) {
        Some(Objection::Conflict) => held_by_closure(code)
            .or_else(|| stays_mutable(code))
            .or_else(|| two_parts(code))
            .or_else(|| formatted(code))
            .or_else(|| moved_later(code)),
        Some(Objection::UseAfterMove | Objection::MoveOut) => taker(code),
        Some(Objection::Outlives) => guard(code)
            .or_else(|| thread(code))
            .or_else(|| fixed_by_trait(code))
            .or_else(|| borrowing_field(code))
            .or_else(|| chosen_by_caller(code)),
        Some(Objection::Lifetime) => lending_iterator(code)
            .or_else(|| thread(code))
            .or_else(|| stores_itself(code))
            .or_else(|| through_self(code)),
        Some(Objection::Captures) => thread(code),
        None if matches!(complaint.kind.as_str(), "E0207" | "E0261" | "E0637")
            || complaint.says("associated type") =>
        {
            lending_iterator(code)
        }
        None => None,
    }
}

/// A call borrows more than it needs. A repair of that says the same, so this is told only if none works.
pub fn wide_borrow(code: &Code) -> Option<Candidate> {
    Objection::of(&code.context.complaint.kind).filter(|it| *it == Objection::Conflict)?;
    part_and_whole(code).or_else(|| held_by_result(code))
}

/// A copy or another order mends many errors and explains none, so such a cure is told after the reason.
pub fn explained(code: &Code, cures: Vec<Candidate>) -> Vec<Candidate> {
    let reason = find(code).map(|reason| reason.message).unwrap_or_default();
    cures.into_iter().map(|cure| cure.after(&reason)).collect()
}

fn note(code: &Code, key: &str, words: &[&str]) -> Option<Candidate> {
    Some(RULES.note(key, code.context.line, words))
}

/// What takes the value, where that is not plain to see.
fn taker(code: &Code) -> Option<Candidate> {
    let complaint = code.context.complaint;
    let site = code.at(&move_site(complaint))?;
    let is_operand = site.parent().is_some_and(|it| it.kind() == "binary_expression");
    if complaint.says("usage in operator") || (is_operand && !complaint.says("method call")) {
        return note(code, "moved-value/operator", &[]);
    }
    if complaint.says("implicit call to `.into_iter()`") {
        return note(code, "moved-value/loop", &[]);
    }
    if complaint.says("has type `&mut ") {
        return note(code, "moved-value/mutable-reference", &[]);
    }
    if site.kind() == "struct_expression" {
        return note(
            code,
            "moved-value/rest",
            &[code.text(*inside(site, "base_field_initializer").first()?)],
        );
    }
    if complaint.says("moved due to this call") {
        return note(code, "moved-value/called-once", &[complaint.names.first()?]);
    }
    if complaint.says("moved into closure") {
        return note(code, "moved-value/captured", &[]);
    }
    if let Some(parameter) = code.parameter_for(site).filter(|it| it.kind() == "parameter") {
        let function = enclosing(parameter, &["function_item"])?;
        return note(
            code,
            "moved-value/by-value",
            &[code.field_text(function, "name"), &quoted(code.text(parameter))],
        );
    }
    let is_pattern = ancestors(site).any(|it| it.kind() == "match_pattern");
    if is_pattern || complaint.says("data moved here") {
        return note(code, "moved-value/pattern", &[]);
    }
    let remark = complaint.remarks.iter().find(|it| it.contains("takes ownership of the receiver"));
    let of_library = remark.and_then(|it| it.split('`').nth(1)?.rsplit("::").next());
    let of_library = of_library.map(|name| if name == "branch" { "?" } else { name });
    let own = MethodCall::on(site).and_then(|call| code.callee(call.whole));
    let own =
        own.filter(|method| listed(*method, "parameters").first().is_some_and(|it| !code.has(*it, "&")));
    note(code, "moved-value/receiver", &[of_library.or(own.map(|it| code.field_text(it, "name")))?])
}

/// It is the closure itself that keeps the borrow alive, and not something that it has returned.
fn held_by_closure(code: &Code) -> Option<Candidate> {
    let complaint = code.context.complaint;
    let start = code.at(&first_borrow(complaint)?.bytes)?;
    let closure = ancestors(start).take(2).find(|it| it.kind() == "closure_expression")?;
    let (around, user) = (statement(closure)?, keeper(complaint)?.bytes.clone());
    if closure.byte_range().contains(&complaint.bytes.start) {
        return None;
    }
    let taker = ancestors(closure).nth(2).and_then(MethodCall::of);
    if taker.is_some_and(|call| code.text(call.method) == "spawn") {
        return note(code, "borrow-conflict/threads", &[]);
    }
    let is_named = field(around, "value") == Some(closure)
        && code.field_text(around, "pattern") == code.context.code(user.clone());
    note(code, "borrow-conflict/closure", &[])
        .filter(|_| is_named || around.byte_range().contains(&user.start))
}

/// The name and the result's type of a function that takes a `&mut`, and keeps it alive in that result.
fn lender<'a>(code: &Code<'a>) -> Option<(&'a str, Node<'a>)> {
    let first = first_borrow(code.context.complaint).filter(|label| is_for_changing(label))?;
    let call = ancestors(code.at(&first.bytes)?).take(3).find(|it| it.kind() == "call_expression")?;
    let is_both = call.byte_range().contains(&code.context.complaint.bytes.start);
    let is_discarded = call.parent().is_some_and(|it| it.kind() == "expression_statement");
    let function = code.callee(call).filter(|_| !is_both && !is_discarded)?;
    let result = field(function, "return_type").filter(|it| code.has(*it, "&"))?;
    Some((code.field_text(function, "name"), result))
}

fn stays_mutable(code: &Code) -> Option<Candidate> {
    let (name, result) = lender(code).filter(|(_, result)| !code.has(*result, "mut"))?;
    note(code, "borrow-conflict/stays-mutable", &[name, code.text(result)])
}

fn held_by_result(code: &Code) -> Option<Candidate> {
    let (name, result) = lender(code)?;
    note(code, "borrow-conflict/result", &[name, code.text(result)])
}

fn two_parts(code: &Code) -> Option<Candidate> {
    note(code, "borrow-conflict/two-parts", &[&items::collection(code)?])
}

/// A field is borrowed, and then the whole value is handed to a call.
fn part_and_whole(code: &Code) -> Option<Candidate> {
    let complaint = code.context.complaint;
    let whole = complaint.names.first()?.trim_start_matches('*');
    enclosing(code.blamed()?, &["call_expression"])?;
    let fields = inside(code.at(&first_borrow(complaint)?.bytes)?, "field_expression");
    let part = fields.into_iter().find(|it| code.field_text(*it, "value") == whole)?;
    note(code, "borrow-conflict/part-and-whole", &[whole, &quoted(code.text(part))])
        .filter(|_| !is_called(part))
}

/// The uses are two arguments of one macro such as `println!`.
fn formatted(code: &Code) -> Option<Candidate> {
    let first = first_borrow(code.context.complaint)?.bytes.start;
    let is_formatting = |name: &&str| FORMATTING.contains(name);
    for argument in ancestors(code.blamed()?).take_while(|it| !it.byte_range().contains(&first)) {
        let Some(call) = ancestors(argument).nth(2).filter(|it| it.byte_range().contains(&first)) else {
            continue;
        };
        if let Some(name) = code.field_text(call, "function").strip_suffix('!').filter(is_formatting) {
            return note(code, "borrow-conflict/formatted", &[name]);
        }
    }
    None
}

fn moved_later(code: &Code) -> Option<Candidate> {
    let complaint = code.context.complaint;
    let is_passed = code.blamed()?.parent()?.kind() == "arguments";
    note(code, "borrow-conflict/moved", &[complaint.names.first()?])
        .filter(|_| complaint.kind == "E0505" && is_passed)
}

/// Where the value that ends too soon is made or borrowed.
fn short_borrow<'a>(code: &Code<'a>) -> Option<Node<'a>> {
    let complaint = code.context.complaint;
    let made = complaint
        .label(&["is borrowed here", "temporary value created"])
        .map_or(&complaint.bytes, |it| &it.bytes);
    code.at(made)
}

/// The value that ends too soon is what `borrow` or `lock` gave.
fn guard(code: &Code) -> Option<Candidate> {
    let mut origin = short_borrow(code)?;
    // Two steps lead from `t` in `match map { Ok(t) => .. }` to `let map = self.items.lock()`.
    for _ in 0..=2 {
        let mut calls = method_calls(origin);
        let is_guarding = |call: &MethodCall| {
            GUARDING.contains(&code.text(call.method)) && code.field_text(call.whole, "arguments") == "()"
        };
        if let Some(call) = calls.find(is_guarding) {
            return note(code, "borrow-outlives/guard", &[code.text(call.method)]);
        }
        let variable = *inside(origin, "identifier").first()?;
        let binder = code.binder(code.text(variable), variable.start_byte())?;
        origin = field(enclosing(binder, &["let_declaration", "match_expression"])?, "value")?;
    }
    None
}

fn thread(code: &Code) -> Option<Candidate> {
    let (complaint, call) = (code.context.complaint, bounds::spawn(code)?.parent()?);
    let is_involved = complaint.labels.iter().any(|label| call.byte_range().contains(&label.bytes.start));
    note(code, "borrow-outlives/thread", &[]).filter(|_| is_involved && complaint.says("'static"))
}

/// The trait that the blamed function implements.
fn implemented<'a>(code: &Code<'a>) -> Option<&'a str> {
    let name = field(enclosing(code.blamed()?, &["impl_item"])?, "trait")?;
    let path = field(name, "type").unwrap_or(name);
    Some(code.text(field(path, "name").unwrap_or(path)))
}

fn fixed_by_trait(code: &Code) -> Option<Candidate> {
    let name =
        implemented(code).filter(|it| matches!(*it, "Index" | "IndexMut" | "Deref" | "AsRef" | "Borrow"))?;
    note(code, "borrow-outlives/trait-result", &[name]).filter(|_| code.context.complaint.kind == "E0515")
}

/// A reference to the short-lived value is put into a field.
fn borrowing_field(code: &Code) -> Option<Candidate> {
    let borrow = short_borrow(code)?;
    let given = enclosing(borrow, &["field_initializer"]).filter(|it| statement(*it) == statement(borrow))?;
    let name = code.field_text(enclosing(given, &["struct_expression"])?, "name");
    note(code, "borrow-outlives/field", &[code.field_text(given, "field"), name])
}

fn chosen_by_caller(code: &Code) -> Option<Candidate> {
    let lifetime = keeper(code.context.complaint)?.text.rsplit('`').nth(1)?;
    let is_parameter = ancestors(code.blamed()?).any(|it| declared(code, it).contains(&lifetime));
    note(code, "borrow-outlives/callers", &[lifetime]).filter(|_| is_parameter)
}

/// `next` is to give a reference into the iterator itself.
fn lending_iterator(code: &Code) -> Option<Candidate> {
    let block =
        enclosing(code.blamed()?, &["impl_item"]).filter(|_| implemented(code) == Some("Iterator"))?;
    let item = *inside(block, "type_item").first()?;
    let owns_items = field(block, "type").is_some_and(|own| inside(own, "lifetime").is_empty());
    // Items that a field only borrows for changing are not the iterator's own.
    let is_lent_on = code.of_kind("field_declaration").any(|it| code.has(it, "mut"));
    let is_reference = code.has(item, "&") && (owns_items || (is_returned_from_self(code) && !is_lent_on));
    note(code, "lifetime/lending-iterator", &[]).filter(|_| is_reference)
}

/// Whether the reference that is too short is the blamed method's `self`.
fn is_short_self(code: &Code) -> bool {
    short_parameter(code).is_some_and(|it| it.kind() == "self_parameter")
}

fn is_returned_from_self(code: &Code) -> bool {
    let complaint = code.context.complaint;
    is_short_self(code) && complaint.label(&["returning"]).is_some()
}

fn through_self(code: &Code) -> Option<Candidate> {
    let uses_field =
        inside(code.blamed()?, "field_expression").iter().any(|it| code.field_text(*it, "value") == "self");
    let is_reached = is_returned_from_self(code) || (uses_field && is_short_self(code));
    note(code, "lifetime/through-self", &[]).filter(|_| is_reached)
}

/// `self` is put into a place that outlasts the call.
fn stores_itself(code: &Code) -> Option<Candidate> {
    let call = MethodCall::of(code.blamed()?).filter(|call| STORING.contains(&code.text(call.method)))?;
    let passes_self = inside(field(call.whole, "arguments")?, "self")
        .iter()
        .any(|it| it.parent().is_some_and(|parent| parent.kind() != "field_expression"));
    note(code, "lifetime/stored-self", &[]).filter(|_| passes_self && is_short_self(code))
}
