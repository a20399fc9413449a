//! The rules that a kata can set, and the languages that each has a meaning in.

use std::fmt;

use super::name::LibraryName;
use crate::language_id::Language;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    NoRecursion,
    UsesRecursion,
    TailRecursionOnly,
    NoLoops,
    NoMutation,
    NoIndexing,
    NoPartialFunctions,
    NoUnsafe,
    NoListComprehensions,
    UsesListComprehension,
    NoDoNotation,
    UsesDoNotation,
    NoIf,
    UsesPatternMatching,
    PreludeOnly,
    PointFree(String),
    ImportsOnly(Vec<String>),
    Forbid(Vec<LibraryName>),
    /// One name from each group.
    Uses(Vec<Vec<LibraryName>>),
    MaxLines(usize),
    Inspected(Inspection),
}

/// What only a compiler, a linter or a formatter can judge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Inspection {
    Signatures,
    Warnings,
    Lints,
    Formatting,
}

impl Rule {
    /// The rules that take no argument.
    pub(super) const PLAIN: [Rule; 19] = [
        Rule::NoRecursion,
        Rule::UsesRecursion,
        Rule::TailRecursionOnly,
        Rule::NoLoops,
        Rule::NoMutation,
        Rule::NoIndexing,
        Rule::NoPartialFunctions,
        Rule::NoUnsafe,
        Rule::NoListComprehensions,
        Rule::UsesListComprehension,
        Rule::NoDoNotation,
        Rule::UsesDoNotation,
        Rule::NoIf,
        Rule::UsesPatternMatching,
        Rule::PreludeOnly,
        Rule::Inspected(Inspection::Signatures),
        Rule::Inspected(Inspection::Warnings),
        Rule::Inspected(Inspection::Lints),
        Rule::Inspected(Inspection::Formatting),
    ];

    /// Whether it asks for something, rather than banning it.
    pub fn is_demand(&self) -> bool {
        matches!(
            self,
            Rule::UsesRecursion
                | Rule::UsesListComprehension
                | Rule::UsesDoNotation
                | Rule::UsesPatternMatching
                | Rule::Uses(_)
        )
    }

    /// Whether this demands what the language lacks, so that no solution could comply.
    pub fn impossible_in(&self, language: Language) -> bool {
        match self {
            Rule::UsesListComprehension | Rule::UsesDoNotation | Rule::PointFree(_) => {
                language == Language::Rust
            }
            Rule::Uses(groups) => groups.iter().any(|group| !group.iter().any(|name| name.fits(language))),
            _ => false,
        }
    }

    /// False if every solution in the language complies.
    pub fn applies_to(&self, language: Language) -> bool {
        match self {
            Rule::NoLoops | Rule::Inspected(Inspection::Formatting) => language == Language::Rust,
            Rule::NoListComprehensions | Rule::NoDoNotation => language == Language::Haskell,
            Rule::Forbid(names) => names.iter().any(|name| name.fits(language)),
            _ => true,
        }
    }

    /// The library items that this forbids or demands.
    pub fn library_names(&self) -> Vec<&LibraryName> {
        match self {
            Rule::Forbid(names) => names.iter().collect(),
            Rule::Uses(groups) => groups.iter().flatten().collect(),
            _ => Vec::new(),
        }
    }
}

/// The canonical spelling, which [`Rule::parse`] reads back.
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Rule::NoRecursion => f.write_str("no recursion"),
            Rule::UsesRecursion => f.write_str("uses recursion"),
            Rule::TailRecursionOnly => f.write_str("tail recursion only"),
            Rule::NoLoops => f.write_str("no loops"),
            Rule::NoMutation => f.write_str("no mutation"),
            Rule::NoIndexing => f.write_str("no indexing"),
            Rule::NoPartialFunctions => f.write_str("no partial functions"),
            Rule::NoUnsafe => f.write_str("no unsafe"),
            Rule::NoListComprehensions => f.write_str("no list comprehensions"),
            Rule::UsesListComprehension => f.write_str("uses list comprehension"),
            Rule::NoDoNotation => f.write_str("no do notation"),
            Rule::UsesDoNotation => f.write_str("uses do notation"),
            Rule::NoIf => f.write_str("no if"),
            Rule::UsesPatternMatching => f.write_str("uses pattern matching"),
            Rule::PreludeOnly => f.write_str("prelude only"),
            Rule::Inspected(Inspection::Signatures) => f.write_str("keeps signatures"),
            Rule::Inspected(Inspection::Warnings) => f.write_str("no warnings"),
            Rule::Inspected(Inspection::Lints) => f.write_str("no lints"),
            Rule::Inspected(Inspection::Formatting) => f.write_str("formatted"),
            Rule::PointFree(name) => write!(f, "point-free {name}"),
            Rule::ImportsOnly(modules) => write!(f, "imports only {}", modules.join(", ")),
            Rule::Forbid(names) => write!(f, "forbid {}", joined(names, ", ")),
            Rule::Uses(groups) => {
                write!(f, "uses {}", joined(groups.iter().map(|g| joined(g, " or ")), ", "))
            }
            Rule::MaxLines(1) => f.write_str("max 1 line"),
            Rule::MaxLines(limit) => write!(f, "max {limit} lines"),
        }
    }
}

pub(super) fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
