//! What an answer to a kata defines, and how much of that a file has.

use std::collections::BTreeSet;

use super::fingerprint::digest;
use crate::grade::KataSources;
use crate::language::{Skim, frontend};
use crate::language_id::Language;
use crate::source::{FileId, Source};
use crate::text::fold_name;

/// With fewer tokens of their own, answers are alike by chance.
const FEWEST_TELLING_TOKENS: usize = 40;
/// An answer may define this many helpers of its own for each name that it shares with the kata.
const HELPERS_EACH: usize = 2;
const MOST_TYPOS: usize = 2;

type Names = BTreeSet<String>;

#[derive(Default)]
pub struct Outline {
    /// What the kata's calls and tests need.
    called: Names,
    /// How many of those a file must define.
    fewest_called: usize,
    /// Those, and all else that the starter defines.
    expected: Names,
    /// All that the starter and the reference define.
    modelled: Names,
    /// The names of their modules.
    modules: Names,
    has_starter: bool,
    starter_tokens: usize,
}

pub struct Likeness<'a> {
    pub fit: Fit,
    /// What the file defines of the names that are called, and whether that is all of them.
    pub called: BTreeSet<&'a String>,
    pub is_whole: bool,
    /// How many of the expected names it defines.
    pub shared: usize,
}

/// From the least like an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It defines other things, and little or nothing of the starter.
    Foreign,
    /// It lacks what is called, perhaps by a typo.
    Lacking,
    /// It has some of what is called, among much else.
    Slight,
    /// It has some of what is called, and little else.
    Partial,
    /// It has half or more of what is expected.
    Good,
}

impl Outline {
    pub fn of(kata_sources: &KataSources, language: Language) -> Outline {
        let (kata, sources) = (kata_sources.kata, kata_sources.sources(language));
        let skim = |text: &str| frontend(language).skim(text);
        let [starter, reference] = [&sources.starter, &sources.reference]
            .map(|source| source.as_ref().map(|source| skim_all(language, source)).unwrap_or_default());
        let support = skim(sources.support.as_deref().unwrap_or_default());
        let mut mentioned = Names::new();
        for check in &kata.checks {
            let mut names = check.calls.get(&language).map(|call| skim(call).mentioned).unwrap_or_default();
            names.retain(|name| check.params.iter().all(|param| param.name != *name));
            mentioned.extend(names);
        }
        for tests in kata.test_suite(language).into_iter().flat_map(|suite| suite.texts()).map(skim) {
            mentioned.extend(&tests.mentioned - &tests.defined);
        }

        let modelled = &starter.defined | &reference.defined;
        let called = if modelled.is_empty() {
            let given: Names = sources.given.iter().flat_map(|file| skim(&file.text).defined).collect();
            &(&mentioned - &support.defined) - &given
        } else {
            let reached = &(&mentioned | &support.mentioned) & &modelled;
            let choices = [&reached, &starter.defined, &reference.defined];
            choices.into_iter().find(|names| !names.is_empty()).cloned().unwrap_or_default()
        };
        // A sheet may be handed in with most of its tasks left out. With no model, the names are also the libraries'.
        let is_one_enough = kata.is_sheet || modelled.is_empty();
        let models = sources.starter.iter().chain(&sources.reference);
        Outline {
            fewest_called: if is_one_enough { 1 } else { called.len().div_ceil(2) },
            expected: &called | &starter.defined,
            modules: models.flat_map(Source::modules).map(|module| module.name.clone()).collect(),
            has_starter: !starter.defined.is_empty(),
            starter_tokens: starter.shape.len(),
            called,
            modelled,
        }
    }

    pub fn likeness(&self, file: &Skim) -> Likeness<'_> {
        let called: BTreeSet<_> = self.called.iter().filter(|name| file.defined.contains(*name)).collect();
        let shared = self.expected.intersection(&file.defined).count();
        let own: Vec<_> =
            file.defined.iter().filter(|name| !self.explains(name) && *name != "main").collect();
        let has_half = 2 * shared >= self.expected.len();
        let fit = if called.len() < self.fewest_called.max(1) {
            let is_foreign =
                self.has_starter && !has_half && own.len() > 1 && !own.iter().any(|name| self.is_typo(name));
            if is_foreign { Fit::Foreign } else { Fit::Lacking }
        } else if has_half || self.modelled.is_empty() {
            Fit::Good
        } else if own.len() <= HELPERS_EACH * shared {
            Fit::Partial
        } else {
            Fit::Slight
        };
        Likeness { fit, is_whole: called.len() == self.called.len(), called, shared }
    }

    /// Without a starter to keep, an answer may be mostly helpers.
    pub fn weakest_fit(&self) -> Fit {
        if self.has_starter { Fit::Partial } else { Fit::Slight }
    }

    /// Whether an answer to this kata would define the name anyway.
    pub fn explains(&self, name: &str) -> bool {
        self.called.contains(name) || self.modelled.contains(name)
    }

    /// Whether the starter or the reference has a module of this name.
    pub fn has_module(&self, name: &str) -> bool {
        self.modules.contains(name)
    }

    /// The same for answers that differ only in names, comments and layout. `None` for a short one.
    pub fn shape_of(&self, file: &Skim) -> Option<String> {
        let own_tokens = file.shape.len().saturating_sub(self.starter_tokens);
        (own_tokens >= FEWEST_TELLING_TOKENS).then(|| digest(&file.shape))
    }

    fn is_typo(&self, name: &str) -> bool {
        let name = fold_name(name);
        self.called.iter().any(|called| strsim::damerau_levenshtein(&fold_name(called), &name) <= MOST_TYPOS)
    }
}

/// Of all of a solution's files together.
pub fn skim_all(language: Language, source: &Source) -> Skim {
    let mut all = Skim::default();
    for (id, text) in source.files() {
        let file = frontend(language).skim(text);
        all.defined.extend(file.defined);
        all.mentioned.extend(file.mentioned);
        all.levels_up = all.levels_up.max(file.levels_up.saturating_sub(usize::from(id != FileId::ROOT)));
        all.shape.extend(file.shape);
    }
    all
}
