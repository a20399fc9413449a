//! Which katas one file may answer, by its name and by what it defines. Nothing is run to find out.

use std::collections::BTreeSet;

use super::naming::{Name, Naming};
use crate::class::assignment::Assignment;
use crate::class::outline::{Fit, Likeness, Outline};
use crate::language::Skim;
use crate::language_id::Language;

/// Among the files that claim one kata, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// It is where the course has the kata's answer.
    pub is_in_place: bool,
    /// Not a test, a draft, a text, or the answer to another kata.
    pub is_meant: bool,
    pub defines: bool,
    pub naming: Naming,
    has_most: bool,
    /// How many of the starter's names it has. Files that bear the kata's name are not told apart by this.
    shared: usize,
}

pub struct Claim {
    /// The kata's place in the assignment.
    pub kata: usize,
    pub rank: Rank,
    pub fit: Fit,
    /// What it defines of the names that the kata calls.
    pub called: BTreeSet<String>,
    pub shape: Option<String>,
}

#[derive(Default)]
pub struct Reading {
    pub claims: Vec<Claim>,
    /// The katas that it fits equally well.
    pub torn_between: Vec<usize>,
}

/// How the file stands to one kata.
struct Candidate<'a> {
    kata: usize,
    is_chosen: bool,
    is_in_place: bool,
    naming: Naming,
    outline: &'a Outline,
    likeness: Likeness<'a>,
}

pub fn read(name: &Name, language: Language, file: &Skim, assignment: &Assignment) -> Reading {
    let ids = assignment.ids();
    let mut candidates = Vec::new();
    for (at, (kata, naming)) in assignment.katas.iter().zip(name.namings(&ids)).enumerate() {
        let Some(outline) = kata.outline(language) else { continue };
        let is_in_place = name.is_in_solutions(ids[at]) || name.is_module(kata.module());
        candidates.push(Candidate {
            kata: at,
            is_chosen: kata.is_chosen,
            is_in_place,
            naming,
            outline,
            likeness: outline.likeness(file),
        });
    }
    let (named, others): (Vec<_>, Vec<_>) = candidates.iter().partition(|candidate| candidate.is_named());
    let fitting = fitting(others, &named);
    let has_twin = |one: &Candidate| {
        fitting.iter().any(|other| other.kata != one.kata && other.likeness.called == one.likeness.called)
    };
    let (torn, sure): (Vec<&Candidate>, Vec<_>) = fitting.iter().partition(|candidate| has_twin(candidate));

    let claim = |candidate: &&Candidate| {
        let Candidate { kata, is_in_place, naming, outline, likeness: Likeness { fit, shared, .. }, .. } =
            **candidate;
        let is_own = named.is_empty() || candidate.is_named();
        let rank = Rank {
            is_in_place,
            is_meant: !name.is_aside(&ids) && is_own && (is_in_place || fit != Fit::Slight),
            defines: fit >= Fit::Slight,
            naming,
            has_most: fit == Fit::Good,
            shared: if naming == Naming::Close { 0 } else { shared },
        };
        let called = candidate.likeness.called.iter().map(|name| (*name).clone()).collect();
        Claim { kata, rank, fit, called, shape: outline.shape_of(file) }
    };
    Reading {
        claims: named.iter().chain(&sure).map(claim).collect(),
        torn_between: torn.iter().map(|candidate| candidate.kata).filter(|_| named.is_empty()).collect(),
    }
}

/// The katas that the file answers by its definitions alone.
fn fitting<'c, 'a>(mut others: Vec<&'c Candidate<'a>>, named: &[&Candidate]) -> Vec<&'c Candidate<'a>> {
    if named.iter().any(|own| own.is_in_place) {
        return Vec::new();
    }
    let is_explained = |name: &&String| named.iter().any(|own| own.outline.explains(name));
    others.retain(|other| {
        other.likeness.fit >= other.outline.weakest_fit() && !other.likeness.called.iter().all(is_explained)
    });
    // A `main` beside other answers is there to try them out.
    let is_only_main = |other: &&Candidate| other.likeness.called.iter().all(|name| *name == "main");
    if !named.is_empty() || !others.iter().all(is_only_main) {
        others.retain(|other| !is_only_main(other));
    }
    let is_beaten = |one: &Candidate| others.iter().any(|other| other.beats(one));
    others.iter().copied().filter(|one| !is_beaten(one)).collect()
}

impl Candidate<'_> {
    fn is_named(&self) -> bool {
        match self.naming {
            _ if self.is_in_place => true,
            Naming::Close => self.likeness.fit > Fit::Foreign,
            Naming::Loose => self.likeness.fit >= Fit::Slight,
            Naming::Silent => false,
        }
    }

    /// Whether this kata accounts for all that made the file look like an answer to the other, and is likelier.
    fn beats(&self, other: &Candidate) -> bool {
        let merit =
            |it: &Candidate| (it.is_chosen, it.likeness.is_whole, it.likeness.called.len(), it.likeness.fit);
        other.likeness.called.is_subset(&self.likeness.called) && merit(self) > merit(other)
    }
}
