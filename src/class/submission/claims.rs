//! Which katas one file may answer, by its name and by what it defines. Nothing is run to find out.

use std::collections::BTreeSet;

use super::naming::{Name, Naming};
use crate::class::assignment::Assignment;
use crate::course::FileDiagnostic;
use crate::language::frontend;
use crate::language_id::Language;

/// Among the files that claim one kata, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub is_in_place: bool,
    /// Not a test, a draft, a text, or the answer to another kata.
    pub is_meant: bool,
    pub defines: bool,
    pub naming: Naming,
}

pub struct Claim {
    /// The kata's place in the assignment.
    pub kata: usize,
    pub rank: Rank,
    pub shape: Option<String>,
}

#[derive(Default)]
pub struct Reading {
    pub claims: Vec<Claim>,
    /// The katas that it fits equally well.
    pub torn_between: Vec<usize>,
    /// It defines nothing, or only `main`.
    pub is_bare: bool,
}

pub fn read(
    name: &Name,
    language: Language,
    source: Result<&str, &FileDiagnostic>,
    assignment: &Assignment,
) -> Reading {
    let (katas, ids) = (&assignment.katas, ids(assignment));
    let file = frontend(language).skim(source.unwrap_or_default());
    let namings = name.namings(&ids);
    let signs: Vec<_> = katas.iter().map(|kata| kata.signs_in(language, &file)).collect();
    let places = || (0..katas.len()).filter(|at| katas[*at].is_set_in(language));
    let is_named =
        |at: &usize| namings[*at] == Naming::Close || (namings[*at] == Naming::Loose && signs[*at].is_some());
    let named: Vec<_> = places().filter(is_named).collect();

    let is_explained = |found: &BTreeSet<&String>| {
        found.iter().all(|name| named.iter().any(|own| katas[*own].explains(language, name)))
    };
    let is_in_place = named.iter().any(|at| name.is_in_place(ids[*at]));
    let mut fits: Vec<_> = places()
        .filter(|at| !named.contains(at) && !is_in_place)
        .filter_map(|at| Some((at, signs[at].as_ref().filter(|(found, _)| !is_explained(found))?)))
        .collect();
    // A `main` beside other answers is there to try them out.
    let is_only_main = |found: &BTreeSet<&String>| found.iter().all(|name| *name == "main");
    if !named.is_empty() || fits.iter().any(|(_, (found, _))| !is_only_main(found)) {
        fits.retain(|(_, (found, _))| !is_only_main(found));
    }
    let all = fits.clone();
    fits.retain(|(at, (found, is_whole))| {
        !all.iter().any(|(other, (more, is_other_whole))| {
            let is_likelier = (katas[*other].is_chosen, is_other_whole, more.len())
                > (katas[*at].is_chosen, is_whole, found.len());
            found.is_subset(more) && is_likelier
        })
    });
    let has_twin = |at: usize, found| fits.iter().any(|(other, (same, _))| *other != at && same == found);
    let (torn, sure): (Vec<_>, Vec<_>) = fits.iter().partition(|(at, (found, _))| has_twin(*at, found));

    let claim = |at: usize| Claim {
        kata: at,
        rank: Rank {
            is_in_place: name.is_in_place(ids[at]),
            is_meant: !name.is_aside(&ids) && (named.is_empty() || named.contains(&at)),
            defines: signs[at].is_some(),
            naming: namings[at],
        },
        shape: katas[at].shape_of(language, &file),
    };
    let place = |fit: &&(usize, _)| fit.0;
    Reading {
        claims: named.iter().copied().chain(sure.iter().map(place)).map(claim).collect(),
        torn_between: torn.iter().map(place).filter(|_| named.is_empty()).collect(),
        is_bare: source.is_ok() && file.defined.iter().all(|name| name == "main"),
    }
}

pub fn ids<'a>(assignment: &Assignment<'a>) -> Vec<&'a str> {
    assignment.katas.iter().map(|kata| kata.entry.id.as_str()).collect()
}
