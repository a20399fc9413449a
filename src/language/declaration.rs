//! A piece of a source file that can be taken out, so that the rest may compile without it.

use std::ops::{Range, RangeInclusive};

use super::names::Names;
use crate::source::{Edits, LineIndex};

#[derive(Clone, Debug, Default)]
pub struct Declaration {
    pub bytes: Range<usize>,
    /// What goes with it, such as the whole `impl` that a trait's method stands in.
    pub whole: Range<usize>,
    /// What it brings into scope. For an instance, what a message about its absence would name.
    pub names: Names,
    pub kind: Kind,
    /// Its body, and one that compiles in its place.
    pub stub: Option<(Range<usize>, &'static str)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// At the top level, where all declarations of one name belong together.
    #[default]
    Named,
    /// An instance or an `impl`, which code can need without naming it.
    Unnamed,
    /// An import, or one entry of its list.
    Import,
    /// Inside another declaration.
    Member,
}

impl Declaration {
    pub fn new(
        bytes: Range<usize>,
        kind: Kind,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Declaration {
        Declaration {
            whole: bytes.clone(),
            bytes,
            names: names.into_iter().map(Into::into).collect(),
            kind,
            stub: None,
        }
    }

    pub fn lines(&self, source: &str) -> RangeInclusive<usize> {
        LineIndex::new(source).lines(&self.bytes)
    }

    pub fn shares_name_with(&self, other: &Declaration) -> bool {
        (self.kind, other.kind) == (Kind::Named, Kind::Named) && !self.names.is_disjoint(&other.names)
    }
}

/// Everything in a text that could be a name or an operator, in either language.
pub fn words(text: &str) -> Names {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let is_symbol = |c: char| !is_letter(c) && !c.is_whitespace() && !"()[]{},;`'\"‘’".contains(c);
    let primed = text.split(|c| !is_letter(c) && c != '\'');
    let all = text.split(|c| !is_letter(c)).chain(primed).chain(text.split(|c| !is_symbol(c)));
    all.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// For each declaration, whether `calls` may need it, to judge by the names that are written.
pub fn needed_by(calls: &str, source: &str, declarations: &[Declaration]) -> Vec<bool> {
    let (mut mentioned, mut needed) = (words(calls), vec![false; declarations.len()]);
    loop {
        let is_needed =
            |found: &Declaration| found.kind != Kind::Named || !found.names.is_disjoint(&mentioned);
        let Some(next) = (0..needed.len()).find(|at| !needed[*at] && is_needed(&declarations[*at])) else {
            return needed;
        };
        needed[next] = true;
        mentioned.extend(words(&source[declarations[next].bytes.clone()]));
    }
}

/// The source with each range blanked, and its text written at the start. Everything else keeps its line.
pub fn rewritten(source: &str, edits: Vec<(Range<usize>, &str)>) -> String {
    let mut all = Edits::default();
    for (bytes, text) in edits {
        all.overwrite(bytes, text);
    }
    all.apply(source)
}
