//! What every submission is compared with, read once for the whole class.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::fingerprint::{content, digest, of_kata, pin_crates};
use crate::course::{COURSE_FILE, Course, Entry, FileDiagnostic, GivenFile};
use crate::grade::{KataSources, Settings};
use crate::language::{Skim, frontend};
use crate::language_id::Language;
use crate::source::Source;
use crate::text::{fold_name, nearest};

/// With fewer tokens of their own, answers are alike by chance.
const FEWEST_TELLING_TOKENS: usize = 40;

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
    fence: &'static str,
    /// `None` if the kata is broken.
    kata_sources: Option<KataSources<'a>>,
    /// For each language that it is set in.
    needs: BTreeMap<Language, Needs>,
}

/// The names by which an answer is known.
#[derive(Default)]
struct Needs {
    names: BTreeSet<String>,
    /// How many of them a file must define.
    least: usize,
    /// All that the starter and the reference define.
    modelled: BTreeSet<String>,
    starter_tokens: usize,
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
        let fence = if Settings::of(course).is_confined { "" } else { "unconfined" };
        pin_crates(course);
        let settings = content(&course.root.join(COURSE_FILE));
        let katas = course.entries.iter().map(|entry| {
            let kata_sources = entry.kata.as_ref().ok().and_then(|kata| KataSources::read(kata).ok());
            let is_set_in = |language: &&Language| {
                entry.kata.as_ref().map_or(true, |kata| kata.tracks.contains_key(language))
            };
            let needs = course.languages.iter().filter(is_set_in).map(|&language| {
                (
                    language,
                    kata_sources
                        .as_ref()
                        .map(|kata_sources| Needs::of(kata_sources, language))
                        .unwrap_or_default(),
                )
            });
            SetKata {
                entry,
                is_chosen: wanted.is_empty() || wanted.iter().any(|name| is_meant(entry, name)),
                fingerprint: of_kata(&settings, entry),
                fence,
                needs: needs.collect(),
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

    pub fn fingerprint(&self) -> String {
        digest(self.chosen().map(|kata| &kata.fingerprint))
    }
}

impl SetKata<'_> {
    /// Of everything that the result for this file and content depends on.
    pub fn fingerprint_with(&self, file: &str, content: &str) -> String {
        let version = format!("{}{}", env!("CARGO_PKG_VERSION"), self.fence);
        digest([&version, &self.fingerprint, file, content])
    }

    pub fn is_set_in(&self, language: Language) -> bool {
        self.needs.contains_key(&language)
    }

    pub fn is_starter(&self, language: Language, source: &str) -> bool {
        self.kata_sources
            .as_ref()
            .is_some_and(|kata_sources| kata_sources.is_starter(language, &Source::single(source)))
    }

    pub fn given(&self, language: Language) -> &[GivenFile] {
        self.kata_sources.as_ref().map_or(&[], |kata_sources| &kata_sources.sources(language).given)
    }

    /// Whether the source is the starter or the support file.
    pub fn hands_out(&self, language: Language, source: &str) -> bool {
        let support = self
            .kata_sources
            .as_ref()
            .and_then(|kata_sources| kata_sources.sources(language).support.as_ref());
        self.is_starter(language, source) || support.is_some_and(|support| support == source)
    }

    /// The names that make a file look like an answer, and whether none is missing. `None` if there are too few.
    pub fn signs_in(&self, language: Language, file: &Skim) -> Option<(BTreeSet<&String>, bool)> {
        let needs = self.needs.get(&language)?;
        let found: BTreeSet<_> = needs.names.iter().filter(|name| file.defined.contains(*name)).collect();
        let is_whole = found.len() == needs.names.len();
        (found.len() >= needs.least.max(1)).then_some((found, is_whole))
    }

    /// Whether an answer to this kata would define the name anyway.
    pub fn explains(&self, language: Language, name: &str) -> bool {
        self.needs
            .get(&language)
            .is_some_and(|needs| needs.names.contains(name) || needs.modelled.contains(name))
    }

    /// The same for answers that differ only in names, comments and layout. `None` for a short one.
    pub fn shape_of(&self, language: Language, file: &Skim) -> Option<String> {
        let own_tokens = file.shape.len().saturating_sub(self.needs.get(&language)?.starter_tokens);
        (own_tokens >= FEWEST_TELLING_TOKENS).then(|| digest(&file.shape))
    }
}

impl Needs {
    fn of(kata_sources: &KataSources, language: Language) -> Needs {
        let (kata, sources) = (kata_sources.kata, kata_sources.sources(language));
        let [starter, reference, support] = [
            sources.starter.as_ref().map(Source::root),
            sources.reference.as_ref().map(Source::root),
            sources.support.as_deref(),
        ]
        .map(|source| frontend(language).skim(source.unwrap_or_default()));
        let mut called = BTreeSet::new();
        for check in &kata.checks {
            let names = check
                .calls
                .get(&language)
                .map(|call| frontend(language).skim(call).mentioned)
                .unwrap_or_default();
            called.extend(
                names.into_iter().filter(|name| check.params.iter().all(|param| param.name != *name)),
            );
        }
        if let Some(tests) = kata
            .tests()
            .filter(|_| language == Language::Rust)
            .map(|file| frontend(language).skim(&file.text))
        {
            called.extend(&tests.mentioned - &tests.defined);
        }
        let (modelled, starter_tokens) = (&starter.defined | &reference.defined, starter.shape.len());
        if modelled.is_empty() {
            let given: BTreeSet<_> =
                sources.given.iter().flat_map(|file| frontend(language).skim(&file.text).defined).collect();
            // The calls also name what the libraries define, so one name has to be enough.
            return Needs {
                names: &(&called - &support.defined) - &given,
                least: 1,
                modelled,
                starter_tokens,
            };
        }
        let reached = &(&called | &support.mentioned) & &modelled;
        let names = [reached, starter.defined, reference.defined].into_iter().find(|names| !names.is_empty());
        let names = names.unwrap_or_default();
        // A sheet may be handed in with most of its tasks left out.
        let least = if !kata.is_sheet { names.len().div_ceil(2) } else { 1 };
        Needs { least, names, modelled, starter_tokens }
    }
}
