//! Small changes to a right answer, which a kata's cases should notice.

use std::ops::{Range, RangeInclusive};

use crate::course::Check;
use crate::source::Edits;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mutation {
    /// In bytes.
    pub span: Range<usize>,
    /// Empty if the code is dropped.
    pub replacement: String,
    /// The function body around it, if changed copies of that body can share a build.
    pub body: Option<Range<usize>>,
}

/// Several mutants in one program.
pub struct Combined {
    pub source: String,
    /// The kata's checks, each with a first param more: the index of the mutant to run.
    pub checks: Vec<Check>,
    /// The lines of `source` that each mutant takes.
    pub lines: Vec<RangeInclusive<usize>>,
}

/// Groups of operators and library functions that are easily taken for each other.
pub type Siblings = &'static [&'static [&'static str]];

impl Mutation {
    /// The one change that makes `copy` of `source`.
    pub fn between(source: &str, copy: &str) -> Mutation {
        let length = |(a, b): (char, char)| (a == b).then(|| a.len_utf8());
        let start: usize = source.chars().zip(copy.chars()).map_while(length).sum();
        let end: usize =
            source[start..].chars().rev().zip(copy[start..].chars().rev()).map_while(length).sum();
        Mutation {
            span: start..source.len() - end,
            replacement: copy[start..copy.len() - end].to_owned(),
            body: None,
        }
    }

    pub fn apply(&self, source: &str) -> String {
        self.apply_within(source, 0..source.len())
    }

    /// That part of the source, changed.
    pub(super) fn apply_within(&self, source: &str, part: Range<usize>) -> String {
        let mut edits = Edits::default();
        edits.replace(self.span.start - part.start..self.span.end - part.start, &self.replacement);
        edits.apply(&source[part])
    }
}

/// In the order of the source, without those that change nothing or repeat another.
pub(super) fn distinct(source: &str, mut mutations: Vec<Mutation>) -> Vec<Mutation> {
    mutations.retain(|mutation| source[mutation.span.clone()] != mutation.replacement);
    mutations.sort_by_cached_key(|one| (one.span.start, one.span.end, one.replacement.clone()));
    mutations.dedup();
    mutations
}

/// The other members of each group that has `name`.
pub(super) fn siblings(groups: Siblings, name: &str) -> impl Iterator<Item = &'static str> {
    let members = groups.iter().filter(move |group| group.contains(&name)).flat_map(|group| *group);
    members.copied().filter(move |member| *member != name)
}

/// One less and one more than a whole number, but nothing below zero, which a literal cannot be.
pub(super) fn neighbours(digits: &str) -> impl Iterator<Item = u128> + use<> {
    let number = digits.replace('_', "").parse::<u128>().ok();
    number.into_iter().flat_map(|number| [number.checked_sub(1), number.checked_add(1)]).flatten()
}
