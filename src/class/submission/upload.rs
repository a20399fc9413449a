//! Sorts the files of one upload into drafts of answers, and the rest.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::claims::{self, Claim, Reading};
use super::draft::{Draft, without_nested};
use super::modules::{Unclear, UploadedSources};
use super::naming::{Name, Naming};
use crate::class::assignment::Assignment;
use crate::class::download::{Content, Upload};
use crate::class::outline::{Fit, skim_all};
use crate::course::{FileDiagnostic, GIVEN_FOLDER, GivenFile, is_copy_of, solution_file_name};
use crate::language::frontend;
use crate::language_id::Language;
use crate::report::class::{Reason, Ungraded};
use crate::source::Source;
use crate::text::nearest;

pub struct Sorted<'u> {
    pub drafts: Vec<Draft<'u>>,
    pub rest: Vec<Ungraded>,
    pub has_starter: bool,
}

struct Sorter<'u, 'a> {
    assignment: &'a Assignment<'a>,
    ids: Vec<&'a str>,
    sources: UploadedSources<'u>,
    drafts: Vec<Draft<'u>>,
    rest: Vec<Ungraded>,
    /// Tests, drafts and scaffolding, which are worth a word only if there is nothing else.
    side_files: Vec<Ungraded>,
    /// The katas whose starter is among the files, each with that file.
    untouched: BTreeMap<usize, PathBuf>,
    starter_modules: BTreeSet<PathBuf>,
}

/// One file, taken as code in one language.
struct Code<'u, 'n> {
    path: &'u str,
    name: &'n Name<'u>,
    version: u64,
    language: Language,
    text: Result<&'u str, &'u FileDiagnostic>,
}

pub fn sort<'u>(upload: &'u Upload, assignment: &Assignment) -> Sorted<'u> {
    let paths: BTreeSet<_> = upload.iter().map(|(file, _)| file.path.as_str()).collect();
    let mut sorter = Sorter {
        assignment,
        ids: assignment.ids(),
        sources: UploadedSources::of(upload, &assignment.ids()),
        drafts: Vec::new(),
        rest: Vec::new(),
        side_files: Vec::new(),
        untouched: BTreeMap::new(),
        starter_modules: BTreeSet::new(),
    };
    for (file, version) in upload {
        let name = Name::of(&file.path);
        let code = |language, text| Code { path: &file.path, name: &name, version: *version, language, text };
        let reason = match &file.content {
            _ if name.is_of_the_course(|path| paths.contains(path)) => None,
            Content::Unread(reason) => Some(reason.clone()),
            Content::Other => Some(Reason::NoSource),
            Content::Text(text) => {
                assignment
                    .course
                    .languages
                    .iter()
                    .for_each(|language| sorter.add_text(&code(*language, Ok(text))));
                Some(Reason::NoSource)
            }
            Content::Source(language, text) => {
                let added = sorter.add_source(&code(*language, text.as_deref()));
                added.err().map(|Unclear(cause)| Reason::Unopened(cause))
            }
        };
        sorter.rest.extend(reason.map(|reason| Ungraded { file: file.path.clone(), reason }));
    }
    sorter.finish()
}

impl<'u> Sorter<'u, '_> {
    /// A file whose name tells no language counts only if it has the definitions, and there is nothing else.
    fn add_text(&mut self, code: &Code<'u, '_>) {
        let is_named = code.name.namings(&self.ids).contains(&Naming::Close);
        let is_worth_a_look =
            is_named || (code.path.contains('.') && !code.path.to_lowercase().contains("readme"));
        let Some(text) = code.text.ok().filter(|_| is_worth_a_look) else { return };
        let skim = Rc::new(frontend(code.language).skim(text));
        for mut claim in claims::read(code.name, code.language, &skim, self.assignment).claims {
            if claim.rank.defines {
                claim.rank.is_meant = false;
                let (source, own, whole) = (Ok(Source::single(text)), Rc::clone(&skim), Rc::clone(&skim));
                let Code { path: file, language, version, .. } = *code;
                self.drafts.push(Draft { file, language, source, version, claim, own, whole });
            }
        }
    }

    fn add_source(&mut self, code: &Code<'u, '_>) -> Result<(), Unclear> {
        if self.is_given(code) || self.add_if_handed_out(code)? {
            return Ok(());
        }
        let Code { path: file, name, language, version, text } = *code;
        let own = Rc::new(frontend(language).skim(text.unwrap_or_default()));
        let whole = match self.load(code, &[])? {
            Ok(source) if !source.modules().is_empty() => Rc::new(skim_all(language, &source)),
            _ => Rc::clone(&own),
        };
        let Reading { mut claims, mut torn_between } = claims::read(name, language, &whole, self.assignment);
        claims.retain(|claim| claim.rank.is_meant || claim.rank.defines);
        let is_bare = text.is_ok() && own.defined.iter().all(|name| name == "main");
        if is_bare && whole.defined != own.defined {
            torn_between.clear();
        }
        let listed = |reason| Ungraded { file: file.to_owned(), reason };
        if torn_between.iter().any(|at| self.assignment.katas[*at].is_chosen) && !name.is_aside(&self.ids) {
            let katas = torn_between.iter().map(|at| self.ids[*at].to_owned());
            self.rest.push(listed(Reason::SeveralKatas(katas.collect())));
        } else if claims.is_empty() && torn_between.is_empty() {
            let reason = self.why_unplaced(code).map(listed);
            let is_side_file = name.is_aside(&self.ids)
                || (name.is_scaffolding() && is_bare)
                || (name.is_program() && own.defined.contains("main"));
            if is_side_file { self.side_files.extend(reason) } else { self.rest.extend(reason) }
        }
        for claim in claims {
            let source = self.load(code, self.assignment.katas[claim.kata].given(language))?;
            let (own, whole) = (Rc::clone(&own), Rc::clone(&whole));
            self.drafts.push(Draft { file, language, source, version, claim, own, whole });
        }
        Ok(())
    }

    fn load(&self, code: &Code, given: &[GivenFile]) -> Result<Result<Source, FileDiagnostic>, Unclear> {
        match code.text {
            Ok(text) => self.sources.load(code.language, code.path, text, given),
            Err(refusal) => Ok(Err(refusal.clone())),
        }
    }

    /// A copy of a given module or crate, edited or not, unless it has been made into an answer.
    fn is_given(&self, code: &Code) -> bool {
        let (Code { path, name, language, .. }, Ok(text)) = (code, code.text) else { return false };
        let given = || self.assignment.katas.iter().flat_map(|kata| kata.given(*language));
        // A flat download loses the folders of `Course/Tree.hs`.
        let has_its_name =
            |file: &GivenFile| is_copy_of(file, path.as_ref()) || file.path.ends_with(&format!("/{path}"));
        let is_answer = || {
            let reading = claims::read(name, *language, &frontend(*language).skim(text), self.assignment);
            reading.claims.iter().any(|claim| claim.rank.defines)
        };
        let is_in_its_place = path.split('/').any(|folder| folder == GIVEN_FOLDER)
            || self.assignment.build_files.iter().any(|file| Path::new(path).ends_with(file));
        given().any(|file| file.text == text)
            || ((is_in_its_place || given().any(has_its_name)) && !is_answer())
    }

    /// Whether it is a support file or an untouched starter. One kata's starter may still be the answer to
    /// another, whose name it bears.
    fn add_if_handed_out(&mut self, code: &Code) -> Result<bool, Unclear> {
        let (Ok(text), katas) = (code.text, &self.assignment.katas) else { return Ok(false) };
        let (mut starter_of, mut modules) = (BTreeSet::new(), Vec::new());
        for (at, kata) in
            katas.iter().enumerate().filter(|(_, kata)| kata.is_starters_root(code.language, text))
        {
            if let Ok(source) = self.load(code, kata.given(code.language))?
                && kata.is_starter(code.language, &source)
            {
                starter_of.insert(at);
                modules.extend(source.modules().iter().map(|module| module.file.clone()));
            }
        }
        let answers_another = code.name.namings(&self.ids).into_iter().enumerate().any(|(at, naming)| {
            naming == Naming::Close && katas[at].outline(code.language).is_some() && !starter_of.contains(&at)
        });
        let is_support = katas.iter().any(|kata| kata.is_support(code.language, text));
        if answers_another || (starter_of.is_empty() && !is_support) {
            return Ok(false);
        }
        self.untouched.extend(starter_of.into_iter().map(|kata| (kata, code.path.into())));
        self.starter_modules.extend(modules);
        Ok(true)
    }

    /// `None` if it is named after a kata that is not being graded.
    fn why_unplaced(&self, code: &Code) -> Option<Reason> {
        let mut named = self.assignment.katas.iter().zip(code.name.namings(&self.ids));
        if let Some((kata, _)) = named.find(|(_, naming)| *naming == Naming::Close) {
            let reason = match kata.outline(code.language) {
                Some(_) if code.name.is_aside(&self.ids) => Reason::NoKata(None),
                Some(_) => Reason::Unlike(kata.entry.id.clone()),
                None => Reason::OtherLanguage(code.language),
            };
            return kata.is_chosen.then_some(reason);
        }
        let stem = code.path.rsplit('/').next().and_then(|file| file.split('.').next()).unwrap_or_default();
        let near = nearest(stem, self.assignment.chosen().map(|kata| kata.entry.id.as_str()));
        let advice =
            |id| format!("did you mean `{id}`? Then rename it to {}", solution_file_name(id, code.language));
        Some(Reason::NoKata(near.map(advice)))
    }

    fn finish(self) -> Sorted<'u> {
        let Sorter { assignment, ids, mut drafts, mut rest, side_files, untouched, starter_modules, .. } =
            self;
        // A module of the starter is no answer, and nor is a file that only has the starter for a module.
        drafts.retain(|draft| {
            let Some(starter) = untouched.get(&draft.claim.kata) else { return true };
            let only_wraps = draft.own.defined.is_disjoint(&draft.claim.called)
                && draft.modules().iter().any(|module| module.file == *starter);
            !only_wraps && !starter_modules.contains(Path::new(draft.file))
        });
        let drafts = without_nested(drafts, assignment);
        let mut placed = starter_modules;
        let answers =
            drafts.iter().filter(|draft| draft.claim.rank.is_meant || draft.claim.fit == Fit::Slight);
        placed.extend(answers.flat_map(Draft::modules).map(|module| module.file.clone()));
        rest.retain(|each| !placed.contains(Path::new(&each.file)));

        // A test's own copy of a function, say, must not stand in for an answer that was not recognised.
        let has_doubt = rest.iter().any(|each| each.reason.may_hide_an_answer());
        let meant = drafts.iter().filter(|draft| draft.claim.rank.is_meant).map(|draft| draft.claim.kata);
        let settled: BTreeSet<_> = meant.chain(untouched.keys().copied()).collect();
        let mut kept = Vec::new();
        for draft in drafts {
            let Claim { kata, rank, fit, .. } = draft.claim;
            if rank.is_meant || !(has_doubt || settled.contains(&kata)) {
                kept.push(draft);
            } else if fit == Fit::Slight && !settled.contains(&kata) && assignment.katas[kata].is_chosen {
                rest.push(Ungraded {
                    file: draft.file.to_owned(),
                    reason: Reason::Unlike(ids[kata].to_owned()),
                });
            }
        }
        if kept.is_empty() && untouched.is_empty() {
            rest.extend(side_files);
        }
        Sorted { drafts: kept, rest, has_starter: !untouched.is_empty() }
    }
}
