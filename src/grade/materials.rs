//! A kata with the instructor's source files, read once so that a grading sees one version of them.

use std::collections::BTreeMap;

use crate::cache::Key;
use crate::course::{Kata, Limits, Problem, read_optional};
use crate::language::{Job, Toolchain};
use crate::language_id::Language;
use crate::rules::Rule;

pub struct Materials<'a> {
    pub kata: &'a Kata,
    sources: BTreeMap<Language, Sources>,
    /// Of the kata, its settings and these files.
    pub(super) key: Key,
}

#[derive(Debug)]
pub struct Sources {
    pub starter: Option<String>,
    pub reference: Option<String>,
    pub support: Option<String>,
}

impl<'a> Materials<'a> {
    pub fn read(kata: &'a Kata) -> Result<Materials<'a>, Problem> {
        let mut key =
            Key::for_this_build("kata").with(&kata.id).with(&kata.spec).with(format!("{:?}", kata.tracks));
        let mut sources = BTreeMap::new();
        for language in Language::ALL {
            let files = [kata.starter(language), kata.reference(language), kata.support(language)];
            let [starter, reference, support] = files.map(|file| read_optional(&file));
            let texts = [starter?, reference?, support?];
            key = texts
                .iter()
                .fold(key, |key, text| text.as_ref().map_or(key.with([0]), |text| key.with(text)));
            let [starter, reference, support] = texts;
            sources.insert(language, Sources { starter, reference, support });
        }
        Ok(Materials { kata, sources, key })
    }

    pub fn sources(&self, language: Language) -> &Sources {
        &self.sources[&language]
    }

    /// An editor may have changed the indentation or the line ends, and nothing else.
    pub fn is_starter(&self, language: Language, source: &str) -> bool {
        let starter = self.sources(language).starter.as_deref();
        starter.is_some_and(|starter| starter.split_whitespace().eq(source.split_whitespace()))
    }

    /// A reference may be in a language that the course leaves out.
    pub(super) fn limits(&self, language: Language) -> Limits {
        let track = self.kata.tracks.get(&language).or(self.kata.tracks.values().next());
        track.map(|track| track.limits).unwrap_or_default()
    }

    pub(super) fn rules(&self, language: Language) -> &[Rule] {
        self.kata.tracks.get(&language).map_or(&[], |track| &track.rules)
    }

    /// For a build that no rule will be judged on.
    pub(super) fn job<'j>(
        &'j self,
        toolchain: &dyn Toolchain,
        language: Language,
        source: &'j str,
    ) -> Job<'j> {
        let Sources { starter, reference, support } = self.sources(language);
        let starter = starter.as_deref().filter(|starter| toolchain.declares_anything(starter));
        Job {
            language,
            source,
            checks: &self.kata.checks,
            support: support.as_deref(),
            model: starter.or(reference.as_deref()),
            rules: &[],
            limits: self.limits(language),
        }
    }
}
