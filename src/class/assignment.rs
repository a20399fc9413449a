//! What every submission is compared with, read once for the whole class.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::fingerprint::{content, digest, of_kata, pin_crates};
use super::outline::Outline;
use crate::course::{COURSE_FILE, Course, Entry, FileDiagnostic, GivenFile};
use crate::grade::{KataSources, Settings, Sources};
use crate::language_id::Language;
use crate::source::Source;
use crate::text::{fold_name, nearest};

pub struct Assignment<'a> {
    pub course: &'a Course,
    /// In course order. Those that were not chosen are here so that their answers are known for what they are.
    pub katas: Vec<SetKata<'a>>,
    /// From the course's root: what a learner's copy of it holds for builds.
    pub build_files: BTreeSet<PathBuf>,
}

pub struct SetKata<'a> {
    pub entry: &'a Entry,
    pub is_chosen: bool,
    fingerprint: String,
    confinement: &'static str,
    /// `None` if the kata is broken.
    kata_sources: Option<KataSources<'a>>,
    /// For each language that it is set in.
    outlines: BTreeMap<Language, Outline>,
}

impl<'a> Assignment<'a> {
    /// `wanted` holds ids and topics. If it is empty, every kata is chosen.
    pub fn read(course: &'a Course, wanted: &[String]) -> Result<Assignment<'a>, FileDiagnostic> {
        let is_meant = |entry: &Entry, name: &String| {
            let name = fold_name(&Path::new(name).file_name().unwrap_or_default().to_string_lossy());
            [Some(&entry.id), entry.topic.as_ref()].into_iter().flatten().any(|own| fold_name(own) == name)
        };
        if let Some(name) =
            wanted.iter().find(|name| !course.entries.iter().any(|entry| is_meant(entry, name)))
        {
            let known =
                course.entries.iter().flat_map(|entry| [Some(entry.id.as_str()), entry.topic.as_deref()]);
            let help = nearest(name, known.flatten())
                .map_or("`grader list` shows them".to_owned(), |near| format!("did you mean `{near}`?"));
            return Err(FileDiagnostic::new(
                &course.root,
                format!("there is no kata or topic `{name}`"),
                help,
            ));
        }
        // An unconfined solution may have read the course, so its result must not outlive that run.
        let confinement = if Settings::of(course).is_confined { "" } else { "unconfined" };
        pin_crates(course);
        let settings = content(&course.root.join(COURSE_FILE));
        let katas = course.entries.iter().map(|entry| {
            let kata_sources = entry.kata.as_ref().ok().and_then(|kata| KataSources::read(kata).ok());
            let is_set_in = |language: &&Language| {
                entry.kata.as_ref().map_or(true, |kata| kata.tracks.contains_key(language))
            };
            let outline = |language| kata_sources.as_ref().map(|sources| Outline::of(sources, language));
            let languages = course.languages.iter().filter(is_set_in);
            let outlines = languages.map(|&language| (language, outline(language).unwrap_or_default()));
            SetKata {
                entry,
                is_chosen: wanted.is_empty() || wanted.iter().any(|name| is_meant(entry, name)),
                fingerprint: of_kata(&settings, entry, kata_sources.as_ref()),
                confinement,
                outlines: outlines.collect(),
                kata_sources,
            }
        });
        let build_files =
            course.katas().flat_map(|kata| kata.build_files(&course.languages).unwrap_or_default());
        let build_files =
            build_files.filter_map(|file| Some(file.strip_prefix(&course.root).ok()?.to_owned()));
        Ok(Assignment { course, katas: katas.collect(), build_files: build_files.collect() })
    }

    pub fn chosen(&self) -> impl Iterator<Item = &SetKata<'a>> + Clone {
        self.katas.iter().filter(|kata| kata.is_chosen)
    }

    pub fn ids(&self) -> Vec<&'a str> {
        self.katas.iter().map(|kata| kata.entry.id.as_str()).collect()
    }

    pub fn fingerprint(&self) -> String {
        digest(self.chosen().map(|kata| &kata.fingerprint))
    }
}

impl SetKata<'_> {
    /// Of everything that the result for this file and content depends on.
    pub fn fingerprint_with(&self, file: &str, content: &str) -> String {
        let version = format!("{}{}", env!("CARGO_PKG_VERSION"), self.confinement);
        digest([&version, &self.fingerprint, file, content])
    }

    pub fn is_starter(&self, language: Language, source: &Source) -> bool {
        self.kata_sources.as_ref().is_some_and(|kata_sources| kata_sources.is_starter(language, source))
    }

    pub fn is_starters_root(&self, language: Language, text: &str) -> bool {
        self.kata_sources.as_ref().is_some_and(|sources| sources.is_starters_root(language, text))
    }

    /// Empty unless the kata is one module of a larger crate.
    pub fn module(&self) -> &[String] {
        self.entry.kata.as_ref().map_or(&[], |kata| &kata.build.module)
    }

    pub fn is_support(&self, language: Language, text: &str) -> bool {
        self.sources(language).is_some_and(|sources| sources.support.as_deref() == Some(text))
    }

    pub fn given(&self, language: Language) -> &[GivenFile] {
        self.sources(language).map_or(&[], |sources| &sources.given)
    }

    fn sources(&self, language: Language) -> Option<&Sources> {
        Some(self.kata_sources.as_ref()?.sources(language))
    }

    /// `None` if the kata is not set in the language.
    pub fn outline(&self, language: Language) -> Option<&Outline> {
        self.outlines.get(&language)
    }
}
