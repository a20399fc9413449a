//! The pieces of a source file, and what can stand in for one that does not compile.

use std::ops::Range;

use super::Frontend;
use super::names::Names;

#[derive(Clone, Debug)]
pub struct Declaration {
    pub kind: Kind,
    /// With its attributes.
    pub bytes: Range<usize>,
    /// The index of the declaration that it stands in, which comes before it.
    pub parent: Option<usize>,
    /// Where its own name is written.
    pub name: Option<Range<usize>>,
    /// The values that it declares or annotates. For an instance, the types and classes in its head.
    pub names: Names,
    /// The types, classes and modules that it declares. For an instance, its whole head.
    pub type_names: Names,
    /// From the one that changes least. When none is left, its parent has to go.
    pub stand_ins: Vec<StandIn>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Function,
    /// A `const` or a `static`.
    Constant,
    /// A type, an alias, a class or a trait.
    Type,
    /// An instance or an `impl`, which code can need without naming it.
    Instance,
    Module,
    Macro,
    /// An import, or one entry of an import or export list.
    Import,
    /// A signature, a fixity or a pragma, or one of the names in it.
    Annotation,
    Other,
}

#[derive(Clone, Debug)]
pub struct StandIn {
    /// Each range is overwritten with its text.
    pub edits: Vec<(Range<usize>, String)>,
    /// Whether code that uses the declaration compiles as it did.
    pub keeps_type: bool,
}

impl StandIn {
    pub fn blank(bytes: Range<usize>) -> StandIn {
        StandIn { edits: vec![(bytes, String::new())], keeps_type: false }
    }

    pub fn covers(&self, offset: usize) -> bool {
        self.edits.iter().any(|(bytes, _)| bytes.contains(&offset))
    }
}

impl Declaration {
    /// One that declares nothing, and can only be left out.
    pub fn new(kind: Kind, bytes: Range<usize>, parent: Option<usize>) -> Declaration {
        let stand_ins = vec![StandIn::blank(bytes.clone())];
        Declaration {
            kind,
            bytes,
            parent,
            name: None,
            names: Names::new(),
            type_names: Names::new(),
            stand_ins,
        }
    }

    pub fn all_names(&self) -> impl Iterator<Item = &String> {
        self.names.iter().chain(&self.type_names)
    }

    /// Whether it brings its names into scope, and does not only mention them.
    pub fn defines_names(&self) -> bool {
        !matches!(self.kind, Kind::Instance | Kind::Import | Kind::Annotation)
    }

    /// Whether the two define the same thing in the same scope.
    pub fn is_twin_of(&self, other: &Declaration) -> bool {
        let is_value =
            |declaration: &Declaration| matches!(declaration.kind, Kind::Function | Kind::Constant);
        let share_a_value = is_value(self) && is_value(other) && !self.names.is_disjoint(&other.names);
        self.parent == other.parent && (share_a_value || !self.type_names.is_disjoint(&other.type_names))
    }
}

/// The names that the top level defines.
pub fn defined_names(declarations: &[Declaration]) -> Names {
    let top_level = declarations.iter().filter(|found| found.parent.is_none() && found.defines_names());
    top_level.flat_map(Declaration::all_names).cloned().collect()
}

/// The top-level declarations that code with these names may need, by the names that are written.
///
/// It errs towards too many, and works on any text. `names` grows by what those declarations mention.
pub fn needed_by<'d>(
    frontend: &dyn Frontend,
    names: &mut Names,
    text: &str,
    declarations: &'d [Declaration],
) -> Vec<&'d Declaration> {
    let defined = defined_names(declarations);
    let mut waiting: Vec<_> = declarations.iter().filter(|found| found.parent.is_none()).collect();
    let mut needed = Vec::new();
    loop {
        let is_needed = |found: &mut &Declaration| match found.kind {
            Kind::Import | Kind::Other => true,
            Kind::Instance => {
                found.names.is_disjoint(&defined)
                    || found.names.intersection(&defined).any(|name| names.contains(name))
            }
            _ => found.all_names().any(|name| names.contains(name)),
        };
        let new: Vec<_> = waiting.extract_if(.., is_needed).collect();
        if new.is_empty() {
            needed.sort_by_key(|found: &&Declaration| found.bytes.start);
            return needed;
        }
        for found in new {
            let mentioned = frontend.mentioned(&text[found.bytes.clone()]);
            // A signature that two functions share does not make one need the other.
            names.extend(
                mentioned
                    .into_iter()
                    .filter(|name| !found.names.contains(name) || found.kind != Kind::Annotation),
            );
            needed.push(found);
        }
    }
}
