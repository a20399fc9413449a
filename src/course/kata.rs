//! A validated kata, with the course's settings already applied.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::{Generate, TASK_FILE};
use crate::language_id::Language;
use crate::rules::Rule;
use crate::value::{Comparison, Type, Value};

#[derive(Clone, Debug)]
pub struct Kata {
    pub id: String,
    pub title: String,
    /// The first folder under `katas/`, unless that is the kata itself.
    pub topic: Option<String>,
    pub folder: PathBuf,
    pub points: f64,
    /// The course's languages that the kata has calls for.
    pub tracks: BTreeMap<Language, Track>,
    pub checks: Vec<Check>,
    /// The decoded text of kata.toml.
    pub spec: String,
}

/// What holds for a kata in one language.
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

#[derive(Clone, Debug)]
pub struct Check {
    pub name: String,
    pub params: Vec<Param>,
    pub returns: Option<Type>,
    /// Also in languages that the course leaves out, since a reference may be in one.
    pub calls: BTreeMap<Language, String>,
    pub comparison: Comparison,
    pub cases: Vec<Case>,
    pub generate: Option<Generate>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Param {
    pub name: String,
    pub kind: Type,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Case {
    pub name: Option<String>,
    /// In the order of the check's params.
    pub input: Vec<Value>,
    pub stdin: Option<String>,
    pub args: Vec<String>,
    /// Every right result; none if the check has no `returns`.
    pub expected: Vec<Value>,
    pub stdout: Option<String>,
    pub hidden: bool,
    /// Made by `generate`, now or before the course was exported.
    pub generated: bool,
}

impl Kata {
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
