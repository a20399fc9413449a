//! A validated kata, with the course's settings already applied.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::test_suite::Selection;
use super::{BuildSettings, Case, Generate, Growth, Param, TASK_FILE};
use crate::language_id::Language;
use crate::rules::Rule;
use crate::value::{Comparison, Declared, Type, Value};

/// What `accepts` calls the result.
pub const ANSWER: &str = "answer";

#[derive(Clone, Debug)]
pub struct Kata {
    pub id: String,
    pub title: String,
    /// The first folder under `katas/`, unless that is the kata itself.
    pub topic: Option<String>,
    pub folder: PathBuf,
    pub course_root: PathBuf,
    pub build: BuildSettings,
    pub points: f64,
    /// The course's languages that the kata has calls for.
    pub tracks: BTreeMap<Language, Track>,
    /// In a sheet, those of every part.
    pub checks: Vec<Check>,
    /// At least one.
    pub parts: Vec<Part>,
    /// Whether the spec lists its parts, so that reports name them.
    pub is_sheet: bool,
    /// False if making the starter compile is part of the task.
    pub starter_compiles: bool,
    /// The decoded text of kata.toml.
    pub spec: String,
}

/// One task of a sheet, or the whole of any other kata. It has a verdict and points of its own.
#[derive(Clone, Debug)]
pub struct Part {
    pub name: String,
    pub title: String,
    pub points: f64,
    /// Indices into the kata's checks.
    pub checks: Range<usize>,
    /// The languages that it has calls for, with its own rules and hints. The limits include the kata's.
    pub tracks: BTreeMap<Language, Track>,
}

/// What holds for a kata or a part in one language.
#[derive(Clone, Debug)]
pub struct Track {
    pub rules: Vec<Rule>,
    pub hints: Vec<String>,
    pub limits: Limits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Limits {
    pub time_ms: u64,
    pub memory_mb: u64,
    pub output_kb: u64,
    pub build_time_ms: u64,
    pub build_memory_mb: u64,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            time_ms: 2000,
            memory_mb: 512,
            output_kb: 1024,
            build_time_ms: 30_000,
            build_memory_mb: 2048,
        }
    }
}

impl Limits {
    /// Enough for either.
    pub fn widened(self, other: Limits) -> Limits {
        Limits {
            time_ms: self.time_ms.max(other.time_ms),
            memory_mb: self.memory_mb.max(other.memory_mb),
            output_kb: self.output_kb.max(other.output_kb),
            build_time_ms: self.build_time_ms.max(other.build_time_ms),
            build_memory_mb: self.build_memory_mb.max(other.build_memory_mb),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Check {
    pub name: String,
    pub params: Vec<Param>,
    pub returns: Option<Type>,
    /// Also in languages that the course leaves out, since a reference may be in one.
    pub calls: BTreeMap<Language, String>,
    pub comparison: Comparison,
    pub cases: Vec<Case>,
    pub generate: Option<Generate>,
    pub growth: Option<Growth>,
    /// An expression that every generated input satisfies. One language's serves all.
    pub requires: BTreeMap<Language, String>,
    /// An expression that tells whether an answer is right. One language's serves all.
    pub accepts: BTreeMap<Language, String>,
    /// The name of the param that is the standard input.
    pub stdin_from: Option<String>,
    pub kind: CheckKind,
}

#[derive(Clone, Debug, Default)]
pub enum CheckKind {
    /// The spec gives its call and its cases.
    #[default]
    Call,
    /// Its cases are tests of the kata's suite. They are known once those have been listed, and `cases` is empty.
    Tests(Selection),
}

impl Part {
    /// The only part of a kata that is no sheet. The rules and hints stay the kata's.
    pub fn whole(name: &str, points: f64, checks: &[Check], tracks: &BTreeMap<Language, Track>) -> Part {
        let bare = |track: &Track| Track { rules: Vec::new(), hints: Vec::new(), limits: track.limits };
        Part {
            name: name.to_owned(),
            title: name.to_owned(),
            points,
            checks: 0..checks.len(),
            tracks: tracks.iter().map(|(language, track)| (*language, bare(track))).collect(),
        }
    }
}

impl Check {
    pub fn param_tuple(&self) -> Type {
        Type::Tuple(self.params.iter().map(|param| param.kind.clone()).collect())
    }

    /// The declared types that the params and results can hold.
    pub fn declared_in<'a>(checks: impl IntoIterator<Item = &'a Check>) -> Vec<Declared> {
        let kinds = checks.into_iter().flat_map(|check| [Some(check.param_tuple()), check.returns.clone()]);
        Type::Tuple(kinds.flatten().collect()).declared()
    }

    /// What the case's call can read from standard input.
    pub fn stdin(&self, case: &Case) -> Option<String> {
        if let Some(dialogue) = &case.dialogue {
            return Some(dialogue.typed.iter().map(|line| format!("{line}\n")).collect());
        }
        let place = self.params.iter().position(|param| Some(&param.name) == self.stdin_from.as_ref());
        match place.and_then(|place| case.input.get(place)) {
            Some(Value::String(text)) => Some(text.clone()),
            Some(Value::List(lines)) => {
                let line = |line: &Value| {
                    if let Value::String(text) = line { format!("{text}\n") } else { String::new() }
                };
                Some(lines.iter().map(line).collect())
            }
            _ => case.stdin.clone(),
        }
    }

    /// Whether every answer is known to be `true`.
    pub fn is_law(&self) -> bool {
        let truth = Value::Bool(true);
        self.selection().is_none()
            && self.cases.iter().all(|case| case.expected == [truth.clone()])
            && self.generate.as_ref().is_none_or(|generate| generate.always.as_ref() == Some(&truth))
    }
}

impl Kata {
    /// The parts that are set in the language, with what holds for each there.
    pub fn parts_in(&self, language: Language) -> impl Iterator<Item = (&Part, &Track)> {
        self.parts.iter().filter_map(move |part| Some((part, part.tracks.get(&language)?)))
    }

    /// The parts that reports name: none unless the kata is a sheet.
    pub fn sheet_parts(&self, language: Language) -> impl Iterator<Item = (&Part, &Track)> {
        self.parts_in(language).filter(|_| self.is_sheet)
    }

    /// A sheet's part that is not set in the language cannot be earned in it.
    pub fn points_in(&self, language: Language) -> f64 {
        let of_parts = || self.parts_in(language).fold(0.0, |sum, (part, _)| sum + part.points);
        if self.is_sheet { of_parts() } else { self.points }
    }

    pub fn task(&self) -> PathBuf {
        self.folder.join(TASK_FILE)
    }

    pub fn starter(&self, language: Language) -> PathBuf {
        self.file("starter", language)
    }

    pub fn reference(&self, language: Language) -> PathBuf {
        self.file("reference", language)
    }

    pub fn support(&self, language: Language) -> PathBuf {
        self.file("support", language)
    }

    fn file(&self, stem: &str, language: Language) -> PathBuf {
        self.folder.join(stem).with_extension(language.extension())
    }
}
