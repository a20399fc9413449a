//! How a kata's solutions are built, and with which libraries.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::{FileDiagnostic, is_litter, read_text};
use crate::language_id::Language;

/// Lies beside the spec that declares the crates, and is in Cargo's own format.
pub const LOCK_FILE: &str = "dependencies.lock";

pub const EDITIONS: [&str; 4] = ["2015", "2018", "2021", "2024"];

#[derive(Clone, Debug, PartialEq)]
pub struct BuildSettings {
    pub optimise: bool,
    pub edition: &'static str,
    /// In Cargo's syntax, with every `path` absolute.
    pub crates: Option<Declared<BTreeMap<String, toml::Value>>>,
    /// `None` leaves every installed package visible.
    pub packages: Option<Declared<Vec<String>>>,
    /// What a suite calls the solution's crate, if not the kata's id.
    pub crate_name: Option<String>,
    /// The path that the solution has in a larger crate, by which it may name its own items.
    pub module: Vec<String>,
    /// The Cargo features that are on.
    pub features: Vec<String>,
    /// The language extensions that every module has.
    pub extensions: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Declared<T> {
    pub list: T,
    /// The kata's spec if it adds to the list, and otherwise the course's.
    pub spec: PathBuf,
}

impl BuildSettings {
    pub const USUAL: BuildSettings = BuildSettings {
        optimise: false,
        edition: "2024",
        crates: None,
        packages: None,
        crate_name: None,
        module: Vec::new(),
        features: Vec::new(),
        extensions: Vec::new(),
    };

    pub fn names_libraries(&self, language: Language) -> bool {
        match language {
            Language::Rust => self.crates.is_some(),
            Language::Haskell => self.packages.as_ref().is_some_and(|packages| !packages.list.is_empty()),
        }
    }

    pub fn lock_file(&self) -> Option<PathBuf> {
        Some(self.crates.as_ref()?.spec.with_file_name(LOCK_FILE))
    }

    /// The folders of the crates that are named by a `path`.
    pub fn crate_folders(&self) -> impl Iterator<Item = &Path> {
        let entries = self.crates.iter().flat_map(|crates| crates.list.values());
        entries.filter_map(|entry| entry.get("path")?.as_str()).map(Path::new)
    }

    /// The lock file and the sources of those crates, as far as they exist.
    pub(super) fn files(&self, language: Language) -> Vec<PathBuf> {
        if language != Language::Rust {
            return Vec::new();
        }
        let is_source =
            |entry: &walkdir::DirEntry| !is_litter(entry.file_name()) && entry.file_name() != "target";
        let walk =
            |folder| WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_source).flatten();
        let sources = self.crate_folders().flat_map(walk).map(|entry| entry.into_path());
        self.lock_file().into_iter().chain(sources).filter(|file| file.is_file()).collect()
    }
}

impl<T> Declared<T> {
    /// Points at the word in the spec, if it is there.
    pub fn problem(&self, word: &str, message: String, help: impl Into<String>) -> FileDiagnostic {
        let (problem, text) =
            (FileDiagnostic::new(&self.spec, message, help), read_text(&self.spec).unwrap_or_default());
        match text.find(word) {
            Some(start) => problem.at(&text, start..start + word.len()),
            None => problem,
        }
    }
}
