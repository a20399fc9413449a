//! The modules that a course hands out, for solutions and calls to use.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::{FileDiagnostic, Kata, is_litter, read_text, unreadable};
use crate::language_id::Language;

pub const GIVEN_FOLDER: &str = "given";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GivenFile {
    /// Within `given/`, with forward slashes: `Course/Tree.hs`.
    pub path: String,
    pub text: String,
}

impl GivenFile {
    /// What code names it by: `Course.Tree`, or `tree` for every file under `tree/` in Rust.
    pub fn module(&self, language: Language) -> String {
        language.module_name(self.path.rsplit_once('.').map_or(&self.path[..], |(stem, _)| stem))
    }
}

impl Kata {
    /// The course's folder, and then the kata's own.
    pub fn given_folders(&self) -> [PathBuf; 2] {
        [&self.course_root, &self.folder].map(|folder| folder.join(GIVEN_FOLDER))
    }

    /// What a copy of the course needs for the kata's builds and cases: given modules, tests, the
    /// lock file, local crates and `data/`.
    pub fn build_files(&self, languages: &[Language]) -> Result<Vec<PathBuf>, FileDiagnostic> {
        let mut files = self.data_files()?;
        for &language in self.tracks.keys().filter(|language| languages.contains(language)) {
            files.extend(self.given(language)?.into_iter().map(|(origin, _)| origin));
            files.extend(self.build.files(language));
            files.extend(self.test_suite(language).into_iter().flat_map(|suite| suite.paths()));
        }
        Ok(files)
    }

    /// Each with the place that it was read from. The kata's module replaces the course's of that name.
    pub fn given(&self, language: Language) -> Result<Vec<(PathBuf, GivenFile)>, FileDiagnostic> {
        let mut modules = BTreeMap::new();
        for folder in self.given_folders().iter().filter(|folder| folder.is_dir()) {
            let mut own = BTreeMap::<_, Vec<_>>::new();
            for (origin, file) in files_in(folder, language)? {
                own.entry(file.module(language)).or_default().push((origin, file));
            }
            modules.extend(own);
        }
        Ok(modules.into_values().flatten().collect())
    }
}

fn files_in(folder: &Path, language: Language) -> Result<Vec<(PathBuf, GivenFile)>, FileDiagnostic> {
    let mut files = Vec::new();
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    for entry in walk.filter_entry(|entry| !is_litter(entry.file_name())) {
        let origin = entry.map_err(|error| unreadable(folder, &error.into()))?.into_path();
        if Language::of_file(&origin) == Some(language) && origin.is_file() {
            let within = origin.strip_prefix(folder).unwrap_or(&origin).with_extension(language.extension());
            let path = within.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
            files.push((origin.clone(), GivenFile { path, text: read_text(&origin)? }));
        }
    }
    Ok(files)
}
