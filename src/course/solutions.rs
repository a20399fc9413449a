//! Matches the learner's files to katas.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::discover::is_litter;
use super::read::unreadable;
use super::{FileDiagnostic, GivenFile};
use crate::language_id::Language;
use crate::text::{fold_name, nearest};

const BUILD_FOLDERS: [&str; 2] = ["target", "dist-newstyle"];
/// What a project around the solutions needs, so no misnamed answers.
const SCAFFOLDING: [&str; 5] = ["lib.rs", "main.rs", "mod.rs", "build.rs", "Setup.hs"];

#[derive(Clone, Debug, Default)]
pub struct Solutions {
    /// The one that was searched.
    pub folder: Option<PathBuf>,
    pub warnings: Vec<FileDiagnostic>,
    /// Source files that answer no kata.
    pub unmatched: Vec<PathBuf>,
    /// By folded id.
    files: BTreeMap<(String, Language), Vec<PathBuf>>,
}

impl Solutions {
    /// Searches a folder and those in it. A missing folder has no solutions.
    pub fn find(folder: &Path, ids: &[String]) -> Solutions {
        let (mut files, mut failures) = (Vec::new(), Vec::new());
        for entry in WalkDir::new(folder).into_iter().filter_entry(is_worth_visiting) {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) => files.push(entry.into_path()),
                Err(error) => {
                    let cause = error.io_error().filter(|cause| cause.kind() != std::io::ErrorKind::NotFound);
                    failures.extend(cause.map(|cause| unreadable(error.path().unwrap_or(folder), cause)));
                }
            }
        }
        let mut solutions = Solutions::of_files(files, ids);
        solutions.warnings.extend(failures);
        Solutions { folder: Some(folder.to_owned()), ..solutions }
    }

    pub fn of_files(files: impl IntoIterator<Item = PathBuf>, ids: &[String]) -> Solutions {
        let known: BTreeMap<_, _> = ids.iter().map(|id| (fold_name(id), id)).collect();
        let mut files: Vec<_> =
            files.into_iter().filter(|file| !file.file_name().is_none_or(is_litter)).collect();
        files.sort();
        files.dedup();
        let mut solutions = Solutions::default();
        for file in files {
            let key = fold_name(&stem(&file));
            match Language::of_file(&file) {
                Some(language) if known.contains_key(&key) => {
                    solutions.files.entry((key, language)).or_default().push(file);
                }
                Some(_) if SCAFFOLDING.iter().any(|name| file.ends_with(name)) => {}
                Some(language) => {
                    solutions.warnings.push(matches_no_kata(&file, language, ids));
                    solutions.unmatched.push(file);
                }
                None => solutions.warnings.extend(saved_as_text(&file, ids)),
            }
        }
        solutions
    }

    /// Whether every file is the one answer to a kata.
    pub fn is_unambiguous(&self) -> bool {
        self.unmatched.is_empty() && self.files.values().all(|rivals| rivals.len() == 1)
    }

    pub fn candidates(&self) -> impl Iterator<Item = &PathBuf> {
        self.files.values().flatten()
    }

    /// Forgets the files that have another purpose, unless one is all that a kata has.
    pub fn without(mut self, has_purpose: impl Fn(&PathBuf) -> bool) -> Solutions {
        self.unmatched.retain(|file| !has_purpose(file));
        self.warnings.retain(|warning| !has_purpose(&warning.file));
        for rivals in self.files.values_mut().filter(|rivals| !rivals.iter().all(&has_purpose)) {
            rivals.retain(|file| !has_purpose(file));
        }
        self
    }

    /// The file that answers a kata, or a problem if several do.
    pub fn get(&self, id: &str, language: Language) -> Option<Result<&Path, FileDiagnostic>> {
        Some(match self.files.get(&(fold_name(id), language))?.as_slice() {
            [] => return None,
            [file] => Ok(file),
            files @ [first, ..] => {
                let shared =
                    first.ancestors().skip(1).find(|folder| files.iter().all(|f| f.starts_with(folder)));
                let name = |file: &PathBuf| {
                    shared
                        .and_then(|folder| file.strip_prefix(folder).ok())
                        .unwrap_or(file)
                        .display()
                        .to_string()
                };
                let names = files.iter().map(name).collect::<Vec<_>>().join(" and ");
                Err(FileDiagnostic::new(
                    first,
                    format!("more than one file answers `{id}` in {language}: {names}"),
                    "keep the one that you want graded, and move the rest out of the folder",
                ))
            }
        })
    }
}

/// Whether the path is one that a learner's copy of the given file would have.
pub fn is_copy_of(given: &GivenFile, file: &Path) -> bool {
    let own = Path::new(&given.path);
    file.ends_with(own) || file.ends_with(own.with_extension("").join("mod.rs"))
}

/// Whether a search for solutions should look at the entry.
pub fn is_worth_visiting(entry: &DirEntry) -> bool {
    entry.depth() == 0 || !holds_no_solution(entry.file_name())
}

/// Whether a file or folder of this name is passed over in a search for solutions.
pub fn holds_no_solution(name: &OsStr) -> bool {
    is_litter(name) || BUILD_FOLDERS.iter().any(|built| name == *built)
}

/// The kata that a file of this name answers.
pub fn kata_of_file<'a>(path: &Path, ids: &'a [String]) -> Option<&'a str> {
    Language::of_file(path)?;
    let key = fold_name(&stem(path));
    ids.iter().map(String::as_str).find(|id| fold_name(id) == key)
}

/// The name that is usual in the language: `sum_three.rs`, `SumThree.hs`.
pub fn solution_file_name(id: &str, language: Language) -> String {
    let words = id.split(['-', '_', ' ']).filter(|word| !word.is_empty());
    format!("{}.{}", language.file_stem(words), language.extension())
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn matches_no_kata(file: &Path, language: Language, ids: &[String]) -> FileDiagnostic {
    let help = match nearest(&stem(file), ids.iter().map(String::as_str)) {
        Some(id) => format!("did you mean `{id}`? Then rename it to {}", solution_file_name(id, language)),
        None => "name it after a kata; `grader list` shows them".to_owned(),
    };
    FileDiagnostic::new(file, "this file matches no kata, so it is not graded", help)
}

/// Notepad adds `.txt` to a name, and Explorer then hides it.
fn saved_as_text(file: &Path, ids: &[String]) -> Option<FileDiagnostic> {
    file.extension().filter(|extension| extension.eq_ignore_ascii_case("txt"))?;
    let meant = stem(file);
    kata_of_file(Path::new(&meant), ids)?;
    Some(FileDiagnostic::new(
        file,
        "this file's name ends in .txt, so it is not graded",
        format!("rename it to {meant}"),
    ))
}
