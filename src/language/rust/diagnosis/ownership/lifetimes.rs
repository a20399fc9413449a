//! Signatures whose lifetimes tie too much together, or too little.

use tree_sitter::Node;

use super::signature::{Signature, Slot, SlotKind, every_signature, first_parameter};
use super::story::has_no_source;
use crate::language::diagnosis::{Candidate, Edit, Proof, replace};
use crate::language::rust::diagnosis::code::{Code, enclosing, field, inside};

/// Beside the blamed function, so many of those that it calls are looked at.
const MOST_CALLEES: usize = 4;
const MOST_PAIRS: usize = 10;
const MOST_RENAMINGS: usize = 8;

/// A borrow is made to last longer than it need.
pub fn too_long(code: &Code) -> Vec<Candidate> {
    let all = signatures(code);
    let mut found = Vec::new();
    let lifelong: Vec<_> = all.iter().filter_map(Signature::borrowed_for_life).collect();
    found.extend(lifelong.iter().map(|(note, edits)| note.clone().tested_by(edits.clone(), Proof::Compiles)));
    if let [(note, _), _, ..] = &lifelong[..] {
        found.push(
            note.clone().tested_by(lifelong.iter().flat_map(|(_, edits)| edits.clone()), Proof::Compiles),
        );
    }
    found.extend(all_receivers_elided(code));
    for signature in &all {
        found.extend(signature.result_of_outer_lifetime());
        found.extend(signature.result_of_a_parameter());
        found.extend(signature.result_of_another_lifetime());
        found.extend(signature.untied());
        found.extend(signature.parameter_bounded());
    }
    found
}

/// The blamed function promises too little.
pub fn too_short(code: &Code) -> Vec<Candidate> {
    let Some(function) = code.blamed_function() else { return Vec::new() };
    let signature = Signature::of(code, function);
    let mut found = signature.result_of_outer_lifetime();
    found.extend(signature.result_of_no_parameter());
    found.extend(signature.bounded());
    found.extend(signature.parameter_of_known_lifetime());
    found.extend(signature.parameter_of_own_lifetime());
    found.extend(signature.result_of_a_parameter());
    found.extend(signature.shared());
    found.extend(result_from_self(code, &signature));
    found.extend(signature.receiver_of_known_lifetime());
    found.extend(signature.all_tied());
    found
}

/// Whoever writes `&'a self` tends to do so throughout, and a trait and its `impl`s must change together.
fn all_receivers_elided(code: &Code) -> Vec<Candidate> {
    let mut found = Vec::new();
    for with_results in [false, true] {
        let (mut first_note, mut all) = (None, Vec::new());
        for signature in every_signature(code) {
            let Some((note, mut edits)) = signature.borrowed_for_life() else { continue };
            edits.extend(signature.named_in_result().filter(|_| with_results).map(Slot::elided));
            let note = match signature.slots.iter().find_map(|slot| slot.name).filter(|_| with_results) {
                Some(lifetime) => {
                    signature.note("lifetime/whole-life", &[signature.name(), "`self`", lifetime], &edits)
                }
                None => note,
            };
            first_note.get_or_insert(note);
            all.extend(edits);
        }
        found.extend(first_note.map(|note| note.tested_by(all, Proof::Compiles)));
    }
    found
}

/// The result is promised the lifetime of the `impl`, and only has that of the call's borrow of `self`.
fn result_from_self(code: &Code, blamed: &Signature) -> Option<Candidate> {
    let lifetime = blamed.named_in_result().next()?.name?;
    blamed.slots.first().filter(|slot| slot.parameter == Some("self") && slot.name.is_none())?;
    let edits = |signature: &Signature| Vec::from_iter(signature.named_in_result().map(Slot::elided));
    let namesakes = every_signature(code).filter(|other| other.name() == blamed.name());
    let note = blamed.note("lifetime/result-from-self", &[blamed.name(), lifetime], &edits(blamed));
    Some(note.tested_by(namesakes.flat_map(|it| edits(&it)), Proof::Compiles))
}

/// Of the functions that the blamed one calls, the nearest to the complaint first, and then its own.
fn signatures<'c, 'a>(code: &'c Code<'a>) -> Vec<Signature<'c, 'a>> {
    let Some(blamed) = code.blamed_function() else { return Vec::new() };
    let context = code.context;
    let labelled: Vec<_> =
        context.complaint.labels.iter().map(|it| context.line_at(it.bytes.start)).collect();
    let nearness = |function: &Node| {
        let calls = code.mentions(blamed, code.field_text(*function, "name")).into_iter();
        calls
            .flat_map(|call| labelled.iter().map(move |line| line.abs_diff(context.line_at(call.start))))
            .min()
    };
    let mut callees: Vec<_> =
        code.of_kind("function_item").chain(code.of_kind("function_signature_item")).collect();
    callees.retain(|it| *it != blamed && nearness(it).is_some());
    callees.sort_by_cached_key(nearness);
    callees.into_iter().take(MOST_CALLEES).chain([blamed]).map(|it| Signature::of(code, it)).collect()
}

impl Signature<'_, '_> {
    /// `&'a mut self` in `impl<'a>`, or `&'a mut Reader<'a>`.
    pub fn borrowed_for_life(&self) -> Option<(Candidate, Vec<Edit>)> {
        let outer = self.outer_lifetimes();
        let (_, slot) = self.slots.iter().enumerate().find(|(index, slot)| {
            let is_inside = |other: &Slot| other.parameter == slot.parameter && other.name == slot.name;
            let is_own =
                slot.parameter == Some("self") && slot.name.is_some_and(|name| outer.contains(&name));
            let is_borrow =
                slot.kind == SlotKind::Reference && slot.name.is_some() && slot.parameter.is_some();
            is_borrow && (is_own || self.slots[index + 1..].iter().any(is_inside))
        })?;
        let edits = vec![slot.elided()];
        Some((self.note("lifetime/whole-life", &[self.name(), &slot.owner(), slot.name?], &edits), edits))
    }

    /// By elision the result borrows `self`, though it points to what `self` only borrows.
    fn result_of_outer_lifetime(&self) -> Vec<Candidate> {
        let (result, mut found) = (self.unnamed_in_result(), Vec::new());
        for lifetime in self.outer_lifetimes().into_iter().filter(|_| !result.is_empty()) {
            let edits = result.iter().map(|slot| slot.named(lifetime)).collect();
            found.push(self.cure("lifetime/elided-result", &[self.name(), lifetime], edits));
        }
        found
    }

    /// The result is given the lifetime of one borrow, and points to what lives for another.
    fn result_of_another_lifetime(&self) -> Vec<Candidate> {
        let mut found = Vec::new();
        for slot in self.slots.iter().filter(|slot| slot.parameter.is_none()) {
            let Some(written) = slot.name.filter(|name| !self.is_of_unused_parameter(name)) else { continue };
            for other in self.known_lifetimes().into_iter().filter(|other| *other != written) {
                found.push(self.cure(
                    "lifetime/other",
                    &[self.name(), written, other],
                    vec![slot.named(other)],
                ));
            }
        }
        found.truncate(MOST_RENAMINGS);
        found
    }

    /// Any parameter's lifetime would do for a result that borrows from none, such as a literal or a stub's.
    fn result_of_no_parameter(&self) -> Option<Candidate> {
        let complaint = self.code.context.complaint;
        let key = if has_no_source(complaint) { "lifetime/static" } else { "lifetime/none-yet" };
        let edits = self.unnamed_in_result().iter().map(|slot| slot.named("'static")).collect();
        (complaint.kind == "E0106").then(|| self.cure(key, &[self.name()], edits))
    }

    /// The result borrows from one parameter, or from all of them.
    fn result_of_a_parameter(&self) -> Vec<Candidate> {
        let (result, parameters) = (self.unnamed_in_result(), self.unnamed_in_parameters());
        let has_self = self.slots.iter().any(|slot| slot.parameter == Some("self"));
        let key = if has_self { "lifetime/not-from-self" } else { "lifetime/source" };
        let mut found = Vec::new();
        let named = self.named_in_parameters();
        if result.is_empty() || (parameters.len() + named.len() < 2 && !has_self) {
            return found;
        }
        for &(source, lifetime) in &named {
            let is_shared = named.iter().any(|(other, _)| other.parameter != source.parameter);
            let owner = if is_shared { format!("what lives for `{lifetime}`") } else { source.owner() };
            let edits = result.iter().map(|slot| slot.named(lifetime)).collect();
            found.push(self.cure(key, &[self.name(), &owner], edits));
        }
        for source in &parameters {
            found.push(self.cure(
                key,
                &[self.name(), &source.owner()],
                self.tied(&[&result[..], &[source]].concat()),
            ));
        }
        let all: Vec<_> = self.unnamed().filter(|slot| slot.kind != SlotKind::Bound).collect();
        found.push(self.cure("lifetime/source", &[self.name(), "either of its arguments"], self.tied(&all)));
        found
    }

    /// A lifetime is given to a parameter that the others have nothing to do with.
    fn untied(&self) -> Vec<Candidate> {
        let mut found = Vec::new();
        for slot in self.slots.iter().filter(|slot| slot.parameter.is_some()) {
            if let Some(lifetime) = slot.name {
                found.push(self.cure(
                    "lifetime/needless",
                    &[self.name(), &slot.owner(), lifetime],
                    vec![slot.elided()],
                ));
            }
        }
        found
    }

    /// `Box<dyn Trait>` and, before the 2024 edition, `impl Trait` hold no borrow unless they say so.
    fn bounded(&self) -> Vec<Candidate> {
        let bounds: Vec<_> = self
            .slots
            .iter()
            .filter(|slot| slot.kind == SlotKind::Bound && slot.parameter.is_none())
            .collect();
        let lifetimes = ["'_"].into_iter().chain(self.known_lifetimes());
        let mut ways: Vec<Vec<_>> =
            lifetimes.map(|it| bounds.iter().map(|slot| slot.named(it)).collect()).collect();
        ways.push(self.tied(&self.unnamed().collect::<Vec<_>>()));
        ways.into_iter()
            .filter(|_| !bounds.is_empty())
            .map(|edits| self.cure("lifetime/bound", &[], edits))
            .collect()
    }

    /// The same for a parameter.
    fn parameter_bounded(&self) -> Option<Candidate> {
        let bounds =
            self.slots.iter().filter(|slot| slot.kind == SlotKind::Bound && slot.parameter.is_some());
        let (first, edits) = (bounds.clone().next()?, bounds.map(|slot| slot.named("'_")).collect());
        Some(self.cure("lifetime/parameter-bound", &[&first.owner(), self.name()], edits))
    }

    /// A method stores a parameter in `self`, and gives it a lifetime that has nothing to do with that of `self`.
    fn parameter_of_own_lifetime(&self) -> Vec<Candidate> {
        let code = self.code;
        let Some(block) = enclosing(self.function, &["impl_item"]) else { return Vec::new() };
        let written = field(block, "type").map(|own| inside(own, "lifetime")).unwrap_or_default();
        let Some(outer) = written.first() else { return Vec::new() };
        let mut found = Vec::new();
        for slots in self.slots.chunk_by(|a, b| a.parameter == b.parameter) {
            if slots[0].parameter.is_none_or(|name| name == "self") {
                continue;
            }
            let is_anonymous = code.text(*outer) == "'_";
            let name = if is_anonymous { "'z" } else { code.text(*outer) };
            let mut edits: Vec<_> = slots.iter().map(|slot| slot.named(name)).collect();
            if is_anonymous {
                edits.push(replace(outer.byte_range(), name));
                edits.extend(
                    block
                        .child(0)
                        .map(|keyword| first_parameter(name, keyword, field(block, "type_parameters"))),
                );
            }
            let note = code.note(
                "lifetime/of-the-type",
                self.function,
                &[&slots[0].owner(), code.field_text(block, "type")],
            );
            found.push(note.tested_by(edits, Proof::Compiles));
        }
        found
    }

    fn parameter_of_known_lifetime(&self) -> Vec<Candidate> {
        let mut found = Vec::new();
        for lifetime in self.known_lifetimes().into_iter().filter(|name| !self.is_of_unused_parameter(name)) {
            let named = self.named_in_parameters().into_iter();
            let of_others = named.filter(|(_, name)| *name != lifetime).map(|(slot, _)| slot);
            let slots = self.unnamed_in_parameters().into_iter().chain(of_others);
            for slot in slots.filter(|slot| !self.would_lock(slot, lifetime)) {
                found.push(self.cure(
                    "lifetime/known",
                    &[&slot.owner(), lifetime],
                    vec![slot.named(lifetime)],
                ));
            }
        }
        found
    }

    /// The result borrows `self`, and names a lifetime that `self` does not have.
    fn receiver_of_known_lifetime(&self) -> Option<Candidate> {
        let receiver = self.unnamed().find(|slot| slot.parameter == Some("self"))?;
        let lifetime =
            self.slots.iter().filter(|slot| slot.parameter.is_none()).find_map(|slot| slot.name)?;
        let cure = self.cure("lifetime/receiver", &[self.name(), lifetime], vec![receiver.named(lifetime)]);
        (!self.would_lock(receiver, lifetime)).then_some(cure)
    }

    /// In `-> impl Fn(&str) -> &str`, the closure's result can only borrow from the closure's argument.
    fn all_tied(&self) -> Option<Candidate> {
        let inner = self.unnamed_in_returned_function();
        let slots: Vec<_> = self.unnamed_in_parameters().into_iter().chain(&inner).collect();
        (!inner.is_empty()).then(|| self.cure("lifetime/closure-result", &[], self.tied(&slots)))
    }

    /// One parameter is stored in another.
    fn shared(&self) -> Vec<Candidate> {
        let (slots, mut found) = (self.unnamed_in_parameters(), Vec::new());
        for (index, one) in slots.iter().enumerate() {
            for other in slots[index + 1..].iter().filter(|other| other.parameter != one.parameter) {
                found.push(self.cure(
                    "lifetime/shared",
                    &[&one.owner(), &other.owner()],
                    self.tied(&[one, other]),
                ));
            }
        }
        found.truncate(MOST_PAIRS);
        found
    }
}
