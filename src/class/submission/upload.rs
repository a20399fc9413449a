//! Sorts the files of one upload into drafts of answers, and the rest.

use std::collections::BTreeSet;
use std::path::Path;

use super::claims::{self, Claim, Reading};
use super::naming::{Name, Naming};
use crate::class::assignment::Assignment;
use crate::class::download::{Content, Upload};
use crate::class::outline::Fit;
use crate::course::{FileDiagnostic, GIVEN_FOLDER, GivenFile, is_copy_of, solution_file_name};
use crate::language::frontend;
use crate::language_id::Language;
use crate::report::class::{Reason, Ungraded};
use crate::text::nearest;

/// A file that may be the answer to one kata.
pub struct Draft<'u> {
    pub file: &'u str,
    pub language: Language,
    pub source: Result<&'u str, &'u FileDiagnostic>,
    pub version: u64,
    pub claim: Claim,
}

#[derive(Default)]
pub struct Sorted<'u> {
    pub drafts: Vec<Draft<'u>>,
    pub rest: Vec<Ungraded>,
    pub has_starter: bool,
}

pub fn sort<'u>(upload: &'u Upload, assignment: &Assignment) -> Sorted<'u> {
    let paths: BTreeSet<_> = upload.iter().map(|(file, _)| file.path.as_str()).collect();
    let ids = assignment.ids();
    let (mut sorted, mut side_files, mut untouched) = (Sorted::default(), Vec::new(), BTreeSet::new());
    for (file, version) in upload {
        let name = Name::of(&file.path);
        let listed = |reason| Ungraded { file: file.path.clone(), reason };
        let draft =
            |language, source, claim| Draft { file: &file.path, language, source, version: *version, claim };
        match &file.content {
            _ if name.is_of_the_course(|path| paths.contains(path)) => {}
            Content::Unread(reason) => sorted.rest.push(listed(reason.clone())),
            Content::Other => sorted.rest.push(listed(Reason::NoSource)),
            Content::Text(text) => {
                let is_named = name.namings(&ids).contains(&Naming::Close);
                let is_worth_a_look =
                    is_named || (file.path.contains('.') && !file.path.to_lowercase().contains("readme"));
                for &language in assignment.course.languages.iter().filter(|_| is_worth_a_look) {
                    let claims =
                        claims::read(&name, language, &frontend(language).skim(text), assignment).claims;
                    for mut claim in claims.into_iter().filter(|claim| claim.rank.defines) {
                        claim.rank.is_meant = false;
                        sorted.drafts.push(draft(language, Ok(text), claim));
                    }
                }
                sorted.rest.push(listed(Reason::NoSource));
            }
            Content::Source(language, Ok(source))
                if is_given(&name, &file.path, source, *language, assignment) => {}
            Content::Source(language, Ok(source)) if is_handed_out(&name, source, *language, assignment) => {
                untouched
                    .extend((0..ids.len()).filter(|at| assignment.katas[*at].is_starter(*language, source)));
            }
            Content::Source(language, source) => {
                let source = source.as_deref();
                let skim = frontend(*language).skim(source.unwrap_or_default());
                let Reading { mut claims, torn_between } = claims::read(&name, *language, &skim, assignment);
                let is_bare = source.is_ok() && skim.defined.iter().all(|name| name == "main");
                claims.retain(|claim| claim.rank.is_meant || claim.rank.defines);
                if torn_between.iter().any(|at| assignment.katas[*at].is_chosen) && !name.is_aside(&ids) {
                    let katas = torn_between.iter().map(|at| ids[*at].to_owned());
                    sorted.rest.push(listed(Reason::SeveralKatas(katas.collect())));
                } else if claims.is_empty() && torn_between.is_empty() {
                    let is_side_file = name.is_aside(&ids) || (name.is_scaffolding() && is_bare);
                    let list = if is_side_file { &mut side_files } else { &mut sorted.rest };
                    list.extend(why_unplaced(&name, &file.path, *language, assignment).map(listed));
                }
                sorted.drafts.extend(claims.into_iter().map(|claim| draft(*language, source, claim)));
            }
        }
    }
    // A test's own copy of a function, say, must not stand in for an answer that was not recognised.
    let has_doubt = sorted.rest.iter().any(|each| each.reason.may_hide_an_answer());
    let meant: BTreeSet<_> =
        sorted.drafts.iter().filter(|each| each.claim.rank.is_meant).map(|each| each.claim.kata).collect();
    let is_outdone = |kata: &usize| meant.contains(kata) || untouched.contains(kata);
    for draft in std::mem::take(&mut sorted.drafts) {
        let Claim { kata, rank, fit, .. } = draft.claim;
        if rank.is_meant || !(has_doubt || is_outdone(&kata)) {
            sorted.drafts.push(draft);
        } else if fit == Fit::Slight && !is_outdone(&kata) && assignment.katas[kata].is_chosen {
            sorted
                .rest
                .push(Ungraded { file: draft.file.to_owned(), reason: Reason::Unlike(ids[kata].to_owned()) });
        }
    }
    sorted.has_starter = !untouched.is_empty();
    if sorted.drafts.is_empty() && !sorted.has_starter {
        sorted.rest.extend(side_files);
    }
    sorted
}

/// A copy of a given module or crate, edited or not, unless it has been made into an answer.
fn is_given(name: &Name, path: &str, source: &str, language: Language, assignment: &Assignment) -> bool {
    let given = || assignment.katas.iter().flat_map(|kata| kata.given(language));
    // A flat download loses the folders of `Course/Tree.hs`.
    let has_its_name =
        |file: &GivenFile| is_copy_of(file, path.as_ref()) || file.path.ends_with(&format!("/{path}"));
    let is_answer = || {
        claims::read(name, language, &frontend(language).skim(source), assignment)
            .claims
            .iter()
            .any(|claim| claim.rank.defines)
    };
    let is_in_its_place = path.split('/').any(|folder| folder == GIVEN_FOLDER)
        || assignment.build_files.iter().any(|file| Path::new(path).ends_with(file));
    given().any(|file| file.text == source)
        || ((is_in_its_place || given().any(has_its_name)) && !is_answer())
}

/// One kata's starter may be the answer to another, whose name it bears.
fn is_handed_out(name: &Name, source: &str, language: Language, assignment: &Assignment) -> bool {
    let mut named = assignment.katas.iter().zip(name.namings(&assignment.ids()));
    assignment.katas.iter().any(|kata| kata.hands_out(language, source))
        && !named.any(|(kata, naming)| {
            naming == Naming::Close && kata.is_set_in(language) && !kata.is_starter(language, source)
        })
}

/// `None` if it is named after a kata that is not being graded.
fn why_unplaced(name: &Name, path: &str, language: Language, assignment: &Assignment) -> Option<Reason> {
    let mut named = assignment.katas.iter().zip(name.namings(&assignment.ids()));
    if let Some((kata, _)) = named.find(|(_, naming)| *naming == Naming::Close) {
        let reason = match kata.outline(language) {
            Some(_) if name.is_aside(&assignment.ids()) => Reason::NoKata(None),
            Some(_) => Reason::Unlike(kata.entry.id.clone()),
            None => Reason::OtherLanguage(language),
        };
        return kata.is_chosen.then_some(reason);
    }
    let stem = path.rsplit('/').next().and_then(|file| file.split('.').next()).unwrap_or_default();
    let near = nearest(stem, assignment.chosen().map(|kata| kata.entry.id.as_str()));
    let advice = |id| format!("did you mean `{id}`? Then rename it to {}", solution_file_name(id, language));
    Some(Reason::NoKata(near.map(advice)))
}
