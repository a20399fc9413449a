//! Signatures whose lifetimes tie too much together, or too little.

use std::ops::Range;

use tree_sitter::Node;

use crate::language::diagnosis::{Candidate, Edit, Proof, replace};
use crate::language::rust::diagnosis::code::{Code, ancestors, children, descendants, field, listed};
use crate::source::Edits;

/// Beside the blamed function, so many of those that it calls are looked at.
const MOST_CALLEES: usize = 4;
const MOST_PAIRS: usize = 10;

/// A place in a signature where a lifetime stands, or could.
struct Slot<'a> {
    bytes: Range<usize>,
    /// `None` if it is left out.
    name: Option<&'a str>,
    kind: SlotKind,
    /// The parameter whose type it is in. `None` for the result.
    parameter: Option<&'a str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum SlotKind {
    /// After `&`.
    Reference,
    /// A lifetime that is written as a type's argument or bound.
    Argument,
    /// After a type that has a lifetime parameter, and is written with no arguments.
    BareType,
    /// The same, at the start of its other arguments.
    FirstArgument,
    /// After `dyn Trait` or `impl Trait`.
    Bound,
}

struct Signature<'c, 'a> {
    code: &'c Code<'a>,
    function: Node<'a>,
    slots: Vec<Slot<'a>>,
}

impl Slot<'_> {
    fn named(&self, lifetime: &str) -> Edit {
        let text = match self.kind {
            SlotKind::Reference => format!("{lifetime} "),
            SlotKind::Argument => lifetime.to_owned(),
            SlotKind::BareType => format!("<{lifetime}>"),
            SlotKind::FirstArgument => format!("{lifetime}, "),
            SlotKind::Bound => format!(" + {lifetime}"),
        };
        replace(self.bytes.clone(), text)
    }

    fn elided(&self) -> Edit {
        replace(self.bytes.clone(), if self.kind == SlotKind::Reference { "" } else { "'_" })
    }

    fn owner(&self) -> String {
        self.parameter.map_or("the result".to_owned(), |name| format!("`{name}`"))
    }
}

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
        found.extend(signature.untied());
    }
    found
}

/// The blamed function promises too little.
pub fn too_short(code: &Code) -> Vec<Candidate> {
    let Some(function) = code.blamed_function() else { return Vec::new() };
    let signature = Signature::of(code, function);
    let mut found = signature.result_of_outer_lifetime();
    found.extend(signature.bounded());
    found.extend(signature.parameter_of_known_lifetime());
    found.extend(signature.result_of_a_parameter());
    found.extend(signature.shared());
    found.extend(result_from_self(code, &signature));
    found
}

fn every_signature<'c, 'a>(code: &'c Code<'a>) -> impl Iterator<Item = Signature<'c, 'a>> {
    code.of_kind("function_item")
        .chain(code.of_kind("function_signature_item"))
        .map(|it| Signature::of(code, it))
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

fn declared<'a>(code: &Code<'a>, item: Node) -> Vec<&'a str> {
    let parameters =
        listed(item, "type_parameters").into_iter().filter(|it| it.kind().starts_with("lifetime"));
    parameters.map(|it| code.text(field(it, "name").unwrap_or(it))).collect()
}

impl<'c, 'a> Signature<'c, 'a> {
    fn of(code: &'c Code<'a>, function: Node<'a>) -> Self {
        let mut signature = Signature { code, function, slots: Vec::new() };
        for parameter in listed(function, "parameters") {
            let name = field(parameter, "pattern").map_or("self", |it| code.text(it));
            signature.add_slots(field(parameter, "type").unwrap_or(parameter), Some(name));
        }
        if let Some(result) = field(function, "return_type") {
            signature.add_slots(result, None);
        }
        signature
    }

    fn add_slots(&mut self, of_type: Node<'a>, parameter: Option<&'a str>) {
        let code = self.code;
        for node in descendants(of_type) {
            let (parent, end) = (node.parent().map_or("", |it| it.kind()), node.end_byte());
            let is_borrow = matches!(node.kind(), "reference_type" | "self_parameter")
                && code.text(node).starts_with('&');
            let (bytes, kind) = match node.kind() {
                // The references in `Fn(&T)` are the caller's business.
                _ if ancestors(node).skip(1).any(|it| it.kind() == "function_type") => continue,
                _ if is_borrow => match &children(node)[..] {
                    [written, next, ..] if written.kind() == "lifetime" => {
                        (written.start_byte()..next.start_byte(), SlotKind::Reference)
                    }
                    _ => (node.start_byte() + 1..node.start_byte() + 1, SlotKind::Reference),
                },
                "lifetime" if !matches!(parent, "reference_type" | "self_parameter") => {
                    (node.byte_range(), SlotKind::Argument)
                }
                "dynamic_type" | "abstract_type" if !matches!(parent, "reference_type" | "bounded_type") => {
                    (end..end, SlotKind::Bound)
                }
                "type_identifier" if self.hides_lifetime(node) => match parent {
                    "generic_type" => (end + 1..end + 1, SlotKind::FirstArgument),
                    _ => (end..end, SlotKind::BareType),
                },
                _ => continue,
            };
            let name =
                Some(code.context.code(bytes.clone()).trim()).filter(|name| !matches!(*name, "" | "'_"));
            self.slots.push(Slot { bytes, name, kind, parameter });
        }
    }

    /// Whether it names one of the file's types that has a lifetime parameter, and gives it none.
    fn hides_lifetime(&self, name: Node) -> bool {
        let code = self.code;
        let mut types =
            ["struct_item", "enum_item", "type_item"].into_iter().flat_map(|kind| code.of_kind(kind));
        let has_one =
            types.any(|it| code.field_text(it, "name") == code.text(name) && declared(code, it).len() == 1);
        let arguments = name.parent().map(|it| listed(it, "type_arguments")).unwrap_or_default();
        has_one && arguments.iter().all(|it| it.kind() != "lifetime")
    }

    fn name(&self) -> &'a str {
        self.code.field_text(self.function, "name")
    }

    /// Those of the `impl` or the trait around it.
    fn outer_lifetimes(&self) -> Vec<&'a str> {
        ancestors(self.function).skip(1).flat_map(|outer| declared(self.code, outer)).collect()
    }

    fn known_lifetimes(&self) -> Vec<&'a str> {
        [self.outer_lifetimes(), declared(self.code, self.function)].concat()
    }

    fn unnamed(&self) -> impl Iterator<Item = &Slot<'a>> {
        self.slots.iter().filter(|slot| slot.name.is_none())
    }

    /// The result's outermost reference, and not the lifetimes of what it points to.
    fn named_in_result(&self) -> impl Iterator<Item = &Slot<'a>> {
        let outermost = self.slots.iter().find(|slot| slot.parameter.is_none());
        outermost.into_iter().filter(|slot| slot.kind == SlotKind::Reference && slot.name.is_some())
    }

    fn unnamed_in_result(&self) -> Vec<&Slot<'a>> {
        self.unnamed().filter(|slot| slot.parameter.is_none() && slot.kind != SlotKind::Bound).collect()
    }

    fn unnamed_in_parameters(&self) -> Vec<&Slot<'a>> {
        self.unnamed()
            .filter(|it| it.parameter.is_some_and(|name| name != "self") && it.kind != SlotKind::Bound)
            .collect()
    }

    /// The note's last word is the signature as the edits leave it.
    fn cure(&self, key: &str, words: &[&str], edits: Vec<Edit>) -> Candidate {
        (self.note(key, words, &edits)).tested_by(edits, Proof::Compiles)
    }

    fn note(&self, key: &str, words: &[&str], edits: &[Edit]) -> Candidate {
        let start = field(self.function, "name").map_or(0, |name| name.start_byte());
        let end = field(self.function, "return_type")
            .or(field(self.function, "parameters"))
            .map_or(start, |it| it.end_byte());
        let mut changes = Edits::default();
        for (bytes, text) in edits {
            changes.replace(bytes.start - start..bytes.end - start, text);
        }
        let changed = changes.apply(self.code.context.code(start..end));
        let changed = format!("fn {}", changed.split_whitespace().collect::<Vec<_>>().join(" "));
        self.code.note(key, self.function, &[words, &[&changed]].concat())
    }

    /// The edits that give these slots one new lifetime.
    fn tied(&self, slots: &[&Slot]) -> Vec<Edit> {
        let known = self.known_lifetimes();
        let fresh = ["'a", "'b", "'c", "'d"].into_iter().find(|it| !known.contains(it)).unwrap_or("'z");
        let declaration = match (field(self.function, "type_parameters"), field(self.function, "name")) {
            (Some(list), _) => {
                Some(replace(list.start_byte() + 1..list.start_byte() + 1, format!("{fresh}, ")))
            }
            (None, name) => name.map(|name| replace(name.end_byte()..name.end_byte(), format!("<{fresh}>"))),
        };
        slots.iter().map(|slot| slot.named(fresh)).chain(declaration).collect()
    }

    /// `&'a mut self` in `impl<'a>`, or `&'a mut Reader<'a>`.
    fn borrowed_for_life(&self) -> Option<(Candidate, Vec<Edit>)> {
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

    /// The result borrows from one parameter, or from all of them.
    fn result_of_a_parameter(&self) -> Vec<Candidate> {
        let (result, parameters) = (self.unnamed_in_result(), self.unnamed_in_parameters());
        let has_self = self.slots.iter().any(|slot| slot.parameter == Some("self"));
        let key = if has_self { "lifetime/not-from-self" } else { "lifetime/source" };
        let mut found = Vec::new();
        if result.is_empty() || (parameters.len() < 2 && !has_self) {
            return found;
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

    fn parameter_of_known_lifetime(&self) -> Vec<Candidate> {
        let mut found = Vec::new();
        for lifetime in self.known_lifetimes() {
            for slot in self.unnamed_in_parameters() {
                found.push(self.cure(
                    "lifetime/known",
                    &[&slot.owner(), lifetime],
                    vec![slot.named(lifetime)],
                ));
            }
        }
        found
    }

    /// One parameter is stored in another.
    fn shared(&self) -> Vec<Candidate> {
        let (slots, mut found) = (self.unnamed_in_parameters(), Vec::new());
        for (index, one) in slots.iter().enumerate() {
            // The innermost reference of a type is the one that is stored.
            for other in slots[index + 1..].iter().rev().filter(|other| other.parameter != one.parameter) {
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
