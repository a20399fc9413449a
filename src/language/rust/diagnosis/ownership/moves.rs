//! Values that are moved where a borrow, a copy or a swap was meant.

use std::ops::Range;

use tree_sitter::Node;

use super::clones::{self, has_recursive_type, is_dropped};
use super::outliving::named_before;
use super::owning::without_borrow;
use super::reasons::explained;
use super::story::move_site;
use super::{Objection, closures, gaps};
use crate::language::diagnosis::{Candidate, Edit, Proof, quoted, replace, surround};
use crate::language::rust::diagnosis::RULES;
use crate::language::rust::diagnosis::code::{
    Code, MethodCall, ancestors, before, enclosing, field, inside, listed, loop_over, method_calls,
    statement, whole_chain,
};
use crate::language::rust::diagnosis::complaint::moves_iterator;

/// A rule's key, and what goes before and after the moved place.
type Cure = (&'static str, &'static str, &'static str);

const LENDING: [Cure; 4] = [
    ("moved-value/lend", "&", ""),
    ("moved-value/lend", "&mut ", ""),
    ("moved-value/as-ref", "", ".as_ref()"),
    ("moved-value/as-ref", "", ".as_mut()"),
];
const TAKING: [Cure; 2] =
    [("moved-value/take", "", ".take()"), ("moved-value/mem-take", "std::mem::take(&mut ", ")")];
/// Its filler has any type, and stands for the value that the code puts there next.
const REPLACING: Cure = ("moved-value/replace", "std::mem::replace(&mut ", ", None.unwrap())");
const REBORROWING: Cure = ("moved-value/reborrow", "&mut *", "");
/// For a reader or an iterator, whose methods take `self`. It is used up all the same.
const DRAINING: Cure = ("moved-value/lend", "(&mut ", ")");
const RESUMING: Cure = ("moved-value/by-ref", "", ".by_ref()");
const COPYING: Cure = ("moved-value/copy", "", ".clone()");
const DERIVING: Cure = ("moved-value/derive", "", ".clone()");

/// The methods that leave the rest of an iterator unread.
const STOPPING: [&str; 3] = ["take", "take_while", "map_while"];

pub fn after_move(code: &Code) -> Vec<Candidate> {
    let site = move_site(code.context.complaint);
    let name = code.context.complaint.names.first().map_or("", String::as_str);
    let node = code.at(&site);
    // For a method that takes `self`, rustc points at the method.
    let call = node.and_then(|it| ancestors(it).take(3).find_map(MethodCall::of));
    let call = call.filter(|call| call.method.start_byte() == site.start);
    let place = call.map_or(site.clone(), |call| call.receiver.byte_range());
    let closure = node.and_then(|it| enclosing(it, &["closure_expression"]));
    if let Some(closure) = closure.filter(|it| it.start_byte() == site.start) {
        return closures::captured(code, closure, name);
    }
    let mut found = Vec::from_iter(node.and_then(|it| unwrapped_once(code, it, name)));
    if code.context.complaint.says("has type `&mut ") {
        found.extend(explained(code, cured(code, &place, REBORROWING, Proof::Compiles)));
    }
    found.extend(node.and_then(|it| stepped_by_hand(code, it)));
    if call.is_some_and(|call| STOPPING.contains(&code.text(call.method))) {
        found.extend(explained(code, cured(code, &place, RESUMING, Proof::Helps)));
    }
    found.extend(lent(code, &place));
    found.extend(node.and_then(|it| used_first(code, it)));
    found.extend(explained(code, Vec::from_iter(clones::made_copy(code))));
    found.extend(copied(code, &place, COPYING));
    found.extend(copied(code, &place, DERIVING));
    found
}

/// A `for` loop takes an iterator that its body also calls.
fn stepped_by_hand(code: &Code, site: Node) -> Option<Candidate> {
    let walk = loop_over(site)?;
    let (body, name) = (field(walk, "body")?, code.text(site));
    let head = format!("while let Some({}) = {name}.next() ", code.field_text(walk, "pattern"));
    let note = code.note("moved-value/while-let", walk, &[name, head.trim()]);
    let start = code.mentions(walk, "for").first()?.start;
    code.has(body, name).then(|| note.tested_by([replace(start..body.start_byte(), head)], Proof::Compiles))
}

/// One statement moves the value, and then reads it.
fn used_first(code: &Code, site: Node) -> Option<Candidate> {
    let read = whole_chain(code.blamed()?);
    let note = code.note("moved-value/use-first", read, &[&quoted(code.text(read))]);
    let edits = named_before(code, read).filter(|_| statement(read) == statement(site))?;
    Some(note.tested_by(edits, Proof::Compiles))
}

/// `line?` is written twice.
fn unwrapped_once(code: &Code, site: Node, name: &str) -> Option<Candidate> {
    let mut tries = inside(code.blamed_function()?, "try_expression");
    tries.retain(|it| it.named_child(0).is_some_and(|value| code.text(value) == name));
    tries.first().filter(|first| first.start_byte() == site.start_byte())?;
    let start = statement(site)?;
    let mut edits = vec![before(start, format!("let {name} = {name}?; "))];
    // Tokens are also found among a macro's arguments.
    for pair in code.context.tokens.windows(2).filter(|pair| pair[0].text == name && pair[1].text == "?") {
        edits.extend(
            start
                .parent()?
                .byte_range()
                .contains(&pair[1].bytes.start)
                .then(|| replace(pair[1].bytes.clone(), "")),
        );
    }
    Some(code.note("moved-value/try-once", site, &[name]).tested_by(edits, Proof::Compiles))
}

/// With `DERIVING`, the file's types are made cloneable too.
fn copied(code: &Code, place: &Range<usize>, cure: Cure) -> Vec<Candidate> {
    let Some(node) = code.at(place).filter(|it| !clones::is_futile(code, *it)) else { return Vec::new() };
    let mut found = cured(code, place, cure, Proof::Helps);
    let derives = if cure == DERIVING { clones::cloneable(code) } else { Vec::new() };
    for copy in &mut found {
        for (bytes, text) in derives.clone() {
            copy.edits.replace(bytes, text);
        }
        copy.message += &clones::warning(code, node).unwrap_or_default();
    }
    explained(code, found)
}

/// The place is an item that a loop or a closure only borrows, from a collection that is not needed again.
fn owned_items(code: &Code) -> Option<Candidate> {
    let (blamed, function) = (code.blamed()?, code.blamed_function()?);
    let item = *inside(blamed, "identifier").first()?;
    let binder = code.binder(code.text(item), item.start_byte())?;
    let items =
        field(binder, "value").or(ancestors(binder).nth(2)).filter(|_| binder.kind() != "let_declaration")?;
    let mut calls = method_calls(items);
    let lending = calls.find(|call| code.text(call.method) == "iter");
    let mut edits =
        vec![lending.map(|call| replace(call.method.byte_range(), "into_iter")).or(without_borrow(items))?];
    for place in inside(function, "unary_expression")
        .into_iter()
        .filter(|it| code.text(*it) == format!("*{}", code.text(item)))
    {
        edits.push(replace(place.byte_range(), code.text(item)));
    }
    Some(code.note("moved-value/owned-items", binder, &[code.text(item)]).tested_by(edits, Proof::Compiles))
}

pub fn out_of_place(code: &Code) -> Vec<Candidate> {
    let place = &code.context.complaint.bytes;
    let taken =
        |proof: Proof| TAKING.into_iter().flat_map(move |cure| cured(code, place, cure, proof.clone()));
    let mut found = Vec::from_iter(gaps::swapped(code));
    found.extend(lent(code, place));
    // Taking leaves a gap, which is right only if the code fills it again or the cases agree.
    let is_refilled = gaps::is_refilled(code);
    if is_refilled {
        found.extend(taken(Proof::Compiles));
    }
    found.extend(owned_items(code));
    if code.blamed().and_then(MethodCall::on).is_some() {
        found.extend(explained(code, cured(code, place, DRAINING, Proof::Helps)));
    }
    found.extend(explained(code, Vec::from_iter(clones::made_copy(code))));
    found.extend(copied(code, place, COPYING));
    if is_refilled {
        found.extend(cured(code, place, REPLACING, Proof::Compiles));
    } else if !gaps::was_stored(code) {
        found.extend(taken(Proof::Passes));
    }
    // A copy of a list's or a tree's node is a copy of all that hangs from it.
    if !has_recursive_type(code) {
        found.extend(copied(code, place, DERIVING));
    }
    found.extend(owning_receiver(code));
    found
}

/// A value ends too soon because the same statement moves it out of its place.
pub fn lent_beside(code: &Code) -> Vec<Candidate> {
    let Some(around) = code.blamed().and_then(|it| ancestors(it).filter_map(statement).last()) else {
        return Vec::new();
    };
    let mut moves =
        code.context.complaints().filter(|it| Objection::of(&it.kind) == Some(Objection::MoveOut));
    let beside = moves.find(|it| around.byte_range().contains(&it.bytes.start));
    beside.map_or_else(Vec::new, |it| lent(code, &it.bytes))
}

/// The ways to borrow a place instead of moving it.
pub fn lent(code: &Code, place: &Range<usize>) -> Vec<Candidate> {
    let mut found = Vec::new();
    if let Some(node) = code.at(place) {
        // To drop a reference does nothing, and to lend one again explains nothing.
        if is_dropped(code, node) || node.kind() == "reference_expression" {
            return found;
        }
        match MethodCall::on(node) {
            Some(call) if code.text(call.method) == "into_iter" => {
                let note = code.note("moved-value/iter", node, &[]);
                let calls = code.within_reach("call_expression").filter_map(MethodCall::of);
                let alike = calls.filter(|other| code.text(other.whole) == code.text(call.whole));
                let borrowing = |call: MethodCall| replace(call.method.byte_range(), "iter");
                found.push(note.clone().tested_by([borrowing(call)], Proof::Compiles));
                found.push(note.tested_by(alike.map(borrowing), Proof::Compiles));
            }
            Some(call) => found.extend(borrowing_method(code, call)),
            None => found.extend(borrowing_parameter(code, node)),
        }
    }
    let is_drained = code.at(place).is_some_and(|it| is_run_through(code, it));
    let lending = LENDING
        .into_iter()
        .filter(|_| !is_drained)
        .flat_map(|cure| cured(code, place, cure, Proof::Compiles));
    found.extend(explained(code, lending.chain(nested_loops(code, place)).collect()));
    found
}

/// Once a loop only borrows its items, the loops over their fields have to borrow too.
fn nested_loops(code: &Code, place: &Range<usize>) -> Vec<Candidate> {
    let Some(outer) = code.at(place).and_then(loop_over) else {
        return Vec::new();
    };
    let mut lists: Vec<_> =
        inside(outer, "for_expression").into_iter().filter_map(|it| field(it, "value")).collect();
    lists.retain(|it| it.kind() == "field_expression" || it.byte_range() == *place);
    let cure = |borrow| {
        let note = code.note("moved-value/loops", outer, &[borrow, code.field_text(outer, "value")]);
        note.tested_by(lists.iter().map(|it| before(*it, borrow)), Proof::Compiles)
    };
    ["&", "&mut "].into_iter().filter(|_| lists.len() > 1).map(cure).collect()
}

/// A loop with no `break` leaves nothing of an iterator, whether it owns it or borrows it.
fn is_run_through(code: &Code, place: Node) -> bool {
    loop_over(place).is_some_and(|it| !code.has(it, "break")) && moves_iterator(code.context.complaint)
}

/// At this place, and then at all where the same is moved.
fn cured(code: &Code, place: &Range<usize>, (key, before, after): Cure, proof: Proof) -> Vec<Candidate> {
    let context = code.context;
    let text = context.code(place.clone());
    let (open, close) = if text.starts_with('*') && before.is_empty() { ("(", ")") } else { ("", "") };
    let edits = |place: &Range<usize>| {
        surround(place.clone(), &format!("{before}{open}"), &format!("{close}{after}"))
    };
    let note = RULES.note(
        key,
        context.line,
        &[&quoted(text), &format!("{before}{open}{}{close}{after}", quoted(text))],
    );
    let mut places: Vec<_> =
        context.complaints().filter(|it| it.kind == context.complaint.kind).map(move_site).collect();
    places.dedup();
    let mut found = vec![note.clone().tested_by(edits(place), proof.clone())];
    if places.len() > 1 {
        found.insert(0, note.tested_by(places.iter().flat_map(edits), proof));
    }
    found
}

/// One of the file's methods takes `self`, and needs only a borrow.
fn borrowing_method<'a>(code: &Code<'a>, call: MethodCall<'a>) -> Vec<Candidate> {
    let callees = code.callees(call.whole).into_iter();
    let mut receivers: Vec<_> = callees.filter_map(|it| listed(it, "parameters").first().copied()).collect();
    receivers.retain(|it| it.kind() == "self_parameter" && !code.has(*it, "&"));
    let cure = |borrowed| {
        let note = code.note("moved-value/method", call.whole, &[code.text(call.method), borrowed]);
        note.tested_by(receivers.iter().map(|it| replace(it.byte_range(), borrowed)), Proof::Compiles)
    };
    Vec::from(["&self", "&mut self"].map(cure))
}

/// One of the file's functions takes the argument, and needs only a borrow.
fn borrowing_parameter<'a>(code: &Code<'a>, argument: Node<'a>) -> Vec<Candidate> {
    let parameter = code.parameter_for(argument);
    let Some((parameter, declared)) = parameter.and_then(|it| Some((it, field(it, "type")?))) else {
        return Vec::new();
    };
    let name = enclosing(parameter, &["function_item"]).map_or("", |it| code.field_text(it, "name"));
    let arguments = code.of_kind("call_expression").flat_map(|call| listed(call, "arguments"));
    let passed: Vec<_> = arguments.filter(|it| code.parameter_for(*it) == Some(parameter)).collect();
    let mut found = Vec::new();
    for borrow in ["&", "&mut "] {
        let mut edits: Vec<Edit> = passed.iter().chain([&declared]).map(|it| before(*it, borrow)).collect();
        // What a pattern has lent for reading must then be lent for changing.
        for pattern in code.of_kind("ref_pattern").filter(|it| borrow != "&" && !code.has(*it, "mut")) {
            let binding =
                pattern.named_child(0).filter(|it| passed.iter().any(|each| code.has(*each, code.text(*it))));
            edits.extend(binding.map(|it| before(it, "mut ")));
        }
        let note = code.note(
            "moved-value/parameter",
            argument,
            &[name, &format!("{borrow}{}", code.text(declared))],
        );
        found.push(note.tested_by(edits, Proof::Helps));
    }
    found
}

/// The method uses up its value, so it has to own it.
fn owning_receiver(code: &Code) -> Option<Candidate> {
    let method = code.blamed_function()?;
    let receiver = *listed(method, "parameters").first().filter(|it| it.kind() == "self_parameter")?;
    let note = code.note("moved-value/own-self", receiver, &[code.field_text(method, "name")]);
    Some(note.tested_by([replace(receiver.byte_range(), "mut self")], Proof::Compiles))
}
