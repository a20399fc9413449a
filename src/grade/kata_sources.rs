//! A kata with the instructor's source files, read once so that a grading sees one version of them.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::OnceLock;

use super::cases::ConditionCode;
use crate::cache::Key;
use crate::course::kata_folder_named;
use crate::course::{DataFile, FileDiagnostic, GivenFile, Kata, Limits, Track, read_optional};
use crate::language::modules::{OwnFolder, with_modules};
use crate::language::provided::Starter;
use crate::language::{Job, frontend};
use crate::language_id::Language;
use crate::rules::Rule;
use crate::source::Source;

#[derive(Debug)]
pub struct KataSources<'a> {
    pub kata: &'a Kata,
    sources: BTreeMap<Language, Sources>,
    data: Vec<DataFile>,
    key: OnceLock<Key>,
}

#[derive(Debug)]
pub struct Sources {
    pub starter: Option<Source>,
    pub reference: Option<Source>,
    pub support: Option<String>,
    pub given: Vec<GivenFile>,
    pub(super) conditions: OnceLock<ConditionCode>,
}

impl<'a> KataSources<'a> {
    pub fn read(kata: &'a Kata) -> Result<KataSources<'a>, FileDiagnostic> {
        let mut sources = BTreeMap::new();
        for language in Language::ALL {
            let support = read_optional(&kata.support(language))?;
            let given: Vec<_> = kata.given(language)?.into_iter().map(|(_, file)| file).collect();
            let starter = read_source(kata, language, Kata::starter, &given)?;
            let reference = read_source(kata, language, Kata::reference, &given)?;
            sources.insert(
                language,
                Sources { starter, reference, support, given, conditions: OnceLock::new() },
            );
        }
        Ok(KataSources { kata, sources, data: kata.data()?, key: OnceLock::new() })
    }

    /// Of the kata, its settings and these files.
    pub(super) fn key(&self) -> Key {
        let with_files = |key: Key, Sources { starter, reference, support, given, .. }: &Sources| {
            let key = key.with_source(starter.as_ref()).with_source(reference.as_ref());
            let given = given.iter().flat_map(|file| [file.path.as_str(), &file.text]);
            given.fold(key.with(support.as_deref().unwrap_or("\0")), Key::with)
        };
        let with_data = |key: Key, file: &DataFile| {
            key.with(format!("{:?} {}", file.path, file.bytes.is_some()))
                .with(file.bytes.as_deref().unwrap_or_default())
        };
        *self.key.get_or_init(|| {
            let Kata { id, spec, tracks, parts, build, .. } = self.kata;
            let key = Key::for_this_build("kata")
                .with(id)
                .with(spec)
                .with(String::from_iter(
                    Language::ALL.iter().flat_map(|it| Some(self.kata.test_suite(*it)?.digest())),
                ))
                .with(format!("{tracks:?} {parts:?} {build:?}"));
            self.sources.values().fold(self.data.iter().fold(key, with_data), with_files)
        })
    }

    pub fn sources(&self, language: Language) -> &Sources {
        &self.sources[&language]
    }

    /// A learner's answer as it is built.
    pub fn detached(&self, language: Language, source: Source) -> Source {
        source.map(|text| frontend(language).detached(text, &self.kata.build))
    }

    pub fn is_starter(&self, language: Language, source: &Source) -> bool {
        self.sources(language).starter.as_ref().is_some_and(|starter| {
            starter.modules().len() == source.modules().len()
                && starter
                    .texts()
                    .zip(source.texts())
                    .all(|(given, own)| self.is_unchanged(language, given, own))
        })
    }

    /// Its modules may have been changed.
    pub fn is_starters_root(&self, language: Language, text: &str) -> bool {
        self.sources(language)
            .starter
            .as_ref()
            .is_some_and(|starter| self.is_unchanged(language, starter.root(), text))
    }

    /// An editor may have changed the indentation or the line ends, and nothing else.
    fn is_unchanged(&self, language: Language, given: &str, own: &str) -> bool {
        given.split_whitespace().eq(frontend(language).detached(own, &self.kata.build).split_whitespace())
    }

    /// A known mistake or a mutant: the text in place of the reference's root, beside its modules.
    pub fn like_reference(&self, language: Language, text: &str) -> Source {
        let reference = self.sources(language).reference.as_ref();
        reference.map_or_else(|| Source::single(text), |reference| reference.with_root(text))
    }

    /// Enough for every part. A reference may be in a language that the course leaves out.
    pub fn limits(&self, language: Language) -> Limits {
        let of = |tracks: &BTreeMap<Language, Track>| {
            Some(tracks.get(&language).or(tracks.values().next())?.limits)
        };
        let of_parts = self.kata.parts.iter().filter_map(|part| of(&part.tracks)).reduce(Limits::widened);
        of_parts.or_else(|| of(&self.kata.tracks)).unwrap_or_default()
    }

    pub(super) fn rules(&self, language: Language) -> &[Rule] {
        self.kata.tracks.get(&language).map_or(&[], |track| &track.rules)
    }

    /// For a build that no rule will be judged on.
    pub fn job<'j>(&'j self, language: Language, source: &'j Source) -> Job<'j> {
        let Sources { starter, reference, support, given, .. } = self.sources(language);
        let starter = starter.as_ref().filter(|starter| frontend(language).declares_anything(starter.root()));
        Job {
            source,
            checks: &self.kata.checks,
            parts: if self.kata.is_sheet { &self.kata.parts } else { &[] },
            support: support.as_deref(),
            given,
            data: &self.data,
            settings: &self.kata.build,
            model: starter.or(reference.as_ref()).map(Source::root),
            starter: Starter {
                source: starter.unwrap_or(Job::empty(language).source),
                checks: &self.kata.checks,
            },
            limits: self.limits(language),
            ..Job::empty(language)
        }
    }
}

/// A starter or a reference with its modules, which may be the same file of another kata.
fn read_source(
    kata: &Kata,
    language: Language,
    file_of: fn(&Kata, Language) -> PathBuf,
    given: &[GivenFile],
) -> Result<Option<Source>, FileDiagnostic> {
    let root = file_of(kata, language);
    let Some(text) = read_optional(&root)? else { return Ok(None) };
    let answer_named =
        |module: &str| Some(kata_folder_named(&kata.course_root, module)?.join(root.file_name()?));
    let files = OwnFolder { folder: &kata.course_root, answer_named: &answer_named };
    with_modules(language, &root, text, given, &files).map(Some)
}
