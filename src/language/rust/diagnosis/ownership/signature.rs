//! The places in a function's signature where a lifetime stands, or could.

use std::ops::Range;

use tree_sitter::Node;

use crate::language::diagnosis::{Candidate, Edit, Proof, replace};
use crate::language::rust::diagnosis::code::{
    Code, ancestors, behind, children, descendants, field, is_mutable, listed,
};
use crate::source::Edits;

/// A place in a signature where a lifetime stands, or could.
pub struct Slot<'a> {
    pub bytes: Range<usize>,
    /// `None` if it is left out.
    pub name: Option<&'a str>,
    pub kind: SlotKind,
    /// The parameter whose type it is in. `None` for the result.
    pub parameter: Option<&'a str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SlotKind {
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

pub struct Signature<'c, 'a> {
    pub code: &'c Code<'a>,
    pub function: Node<'a>,
    pub slots: Vec<Slot<'a>>,
}

impl Slot<'_> {
    pub fn named(&self, lifetime: &str) -> Edit {
        let text = match self.kind {
            SlotKind::Reference => format!("{lifetime} "),
            SlotKind::Argument => lifetime.to_owned(),
            SlotKind::BareType => format!("<{lifetime}>"),
            SlotKind::FirstArgument => format!("{lifetime}, "),
            SlotKind::Bound => format!(" + {lifetime}"),
        };
        replace(self.bytes.clone(), text)
    }

    pub fn elided(&self) -> Edit {
        replace(self.bytes.clone(), if self.kind == SlotKind::Reference { "" } else { "'_" })
    }

    pub fn owner(&self) -> String {
        self.parameter.map_or("the result".to_owned(), |name| format!("`{name}`"))
    }
}

pub fn every_signature<'c, 'a>(code: &'c Code<'a>) -> impl Iterator<Item = Signature<'c, 'a>> {
    code.of_kind("function_item")
        .chain(code.of_kind("function_signature_item"))
        .map(|it| Signature::of(code, it))
}

/// Puts a lifetime at the start of a list in angle brackets, or else makes one after `name`.
pub fn first_parameter(lifetime: &str, name: Node, list: Option<Node>) -> Edit {
    match list {
        Some(list) => replace(list.start_byte() + 1..list.start_byte() + 1, format!("{lifetime}, ")),
        None => behind(name, format!("<{lifetime}>")),
    }
}

pub fn declared<'a>(code: &Code<'a>, item: Node) -> Vec<&'a str> {
    let parameters =
        listed(item, "type_parameters").into_iter().filter(|it| it.kind().starts_with("lifetime"));
    parameters.map(|it| code.text(field(it, "name").unwrap_or(it))).collect()
}

impl<'c, 'a> Signature<'c, 'a> {
    pub fn of(code: &'c Code<'a>, function: Node<'a>) -> Self {
        let mut signature = Signature { code, function, slots: Vec::new() };
        for parameter in listed(function, "parameters") {
            let name = code.parameter_name(parameter);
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

    pub fn name(&self) -> &'a str {
        self.code.field_text(self.function, "name")
    }

    /// Those of the `impl` or the trait around it.
    pub fn outer_lifetimes(&self) -> Vec<&'a str> {
        ancestors(self.function).skip(1).flat_map(|outer| declared(self.code, outer)).collect()
    }

    pub fn known_lifetimes(&self) -> Vec<&'a str> {
        [self.outer_lifetimes(), declared(self.code, self.function)].concat()
    }

    /// If so, the body may well have the wrong variable, and the signature be right.
    pub fn is_of_unused_parameter(&self, lifetime: &str) -> bool {
        let Some(body) = field(self.function, "body") else { return false };
        let mut owners = self.named_in_parameters().into_iter().filter(|(_, name)| *name == lifetime);
        owners.any(|(slot, _)| {
            slot.parameter
                .is_some_and(|name| !name.starts_with('_') && !self.code.uses(body.byte_range(), name))
        })
    }

    /// Whether a `&mut` of this lifetime would keep its value borrowed for as long as that value lives.
    pub fn would_lock(&self, slot: &Slot, lifetime: &str) -> bool {
        let borrow = self.code.at(&(slot.bytes.start - 1..slot.bytes.start));
        let is_inside = self.slots.iter().any(|it| {
            it.parameter == slot.parameter && it.bytes.start > slot.bytes.start && it.name == Some(lifetime)
        });
        let is_own = slot.parameter == Some("self") && self.outer_lifetimes().contains(&lifetime);
        slot.kind == SlotKind::Reference && borrow.is_some_and(is_mutable) && (is_inside || is_own)
    }

    pub fn unnamed(&self) -> impl Iterator<Item = &Slot<'a>> {
        self.slots.iter().filter(|slot| slot.name.is_none())
    }

    /// The result's outermost reference, and not the lifetimes of what it points to.
    pub fn named_in_result(&self) -> impl Iterator<Item = &Slot<'a>> {
        let outermost = self.slots.iter().find(|slot| slot.parameter.is_none());
        outermost.into_iter().filter(|slot| slot.kind == SlotKind::Reference && slot.name.is_some())
    }

    pub fn unnamed_in_result(&self) -> Vec<&Slot<'a>> {
        self.unnamed().filter(|slot| slot.parameter.is_none() && slot.kind != SlotKind::Bound).collect()
    }

    /// Those of `self` are left out. In one type the innermost comes first, as it is what gets stored or returned.
    fn in_parameters(&self) -> impl Iterator<Item = &Slot<'a>> {
        let by_type = self.slots.chunk_by(|a, b| a.parameter == b.parameter);
        let slots = by_type.flat_map(|slots| slots.iter().rev());
        slots.filter(|it| it.parameter.is_some_and(|name| name != "self") && it.kind != SlotKind::Bound)
    }

    pub fn unnamed_in_parameters(&self) -> Vec<&Slot<'a>> {
        self.in_parameters().filter(|slot| slot.name.is_none()).collect()
    }

    /// Each with the name of its lifetime.
    pub fn named_in_parameters(&self) -> Vec<(&Slot<'a>, &'a str)> {
        self.in_parameters().filter_map(|slot| Some((slot, slot.name?))).collect()
    }

    /// The references in the result of a `Fn` type that the function returns.
    pub fn unnamed_in_returned_function(&self) -> Vec<Slot<'a>> {
        let returned = field(self.function, "return_type").map(descendants).unwrap_or_default();
        let function = returned.into_iter().find(|it| it.kind() == "function_type");
        let result = function.and_then(|it| field(it, "return_type")).map(descendants).unwrap_or_default();
        let mut slots = Vec::new();
        for reference in result.into_iter().filter(|it| it.kind() == "reference_type") {
            if children(reference).iter().all(|it| it.kind() != "lifetime") {
                let after = reference.start_byte() + 1;
                slots.push(Slot {
                    bytes: after..after,
                    name: None,
                    kind: SlotKind::Reference,
                    parameter: None,
                });
            }
        }
        slots
    }

    /// The note's last word is the signature as the edits leave it.
    pub fn cure(&self, key: &str, words: &[&str], edits: Vec<Edit>) -> Candidate {
        (self.note(key, words, &edits)).tested_by(edits, Proof::Compiles)
    }

    pub fn note(&self, key: &str, words: &[&str], edits: &[Edit]) -> Candidate {
        let start = field(self.function, "name").map_or(0, |name| name.start_byte());
        let end = field(self.function, "return_type")
            .or(field(self.function, "parameters"))
            .map_or(start, |it| it.end_byte());
        let mut changes = Edits::default();
        for (bytes, text) in edits {
            changes.replace(bytes.start - start..bytes.end - start, text);
        }
        let comments = descendants(self.function)
            .into_iter()
            .flat_map(|it| Vec::from_iter(it.named_children(&mut it.walk())));
        for comment in comments.filter(|it| it.is_extra() && (start..end).contains(&it.start_byte())) {
            changes.replace(comment.start_byte() - start..comment.end_byte() - start, " ");
        }
        let changed = changes.apply(self.code.context.code(start..end));
        let on_one_line = changed.split_whitespace().collect::<Vec<_>>().join(" ");
        let changed = format!(
            "fn {}",
            on_one_line.replace("( ", "(").replace(", )", ")").replace(" )", ")").replace(" >", ">")
        );
        self.code.note(key, self.function, &[words, &[&changed]].concat())
    }

    /// The edits that give these slots one new lifetime.
    pub fn tied(&self, slots: &[&Slot]) -> Vec<Edit> {
        let known = self.known_lifetimes();
        let fresh = ["'a", "'b", "'c", "'d"].into_iter().find(|it| !known.contains(it)).unwrap_or("'z");
        let list = field(self.function, "type_parameters");
        let declaration = field(self.function, "name").map(|name| first_parameter(fresh, name, list));
        slots.iter().map(|slot| slot.named(fresh)).chain(declaration).collect()
    }
}
