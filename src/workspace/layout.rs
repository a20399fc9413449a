//! What a learner's folder holds besides the course: starters, and the project files of editors.

use std::path::{Path, PathBuf};

use super::editors::{self, Answer};
use crate::course::{
    Course, FileDiagnostic, Kata, NewFiles, SOLUTIONS_FOLDER, Solutions, read_optional, solution_file_name,
};
use crate::language_id::Language;

/// Starters and project files in the course's languages, for a folder that has no solutions yet.
pub fn learner_files(course: &Course) -> Result<NewFiles, FileDiagnostic> {
    files_around(course, &Solutions::default(), Path::new(""))
}

/// The same for the folder `root`. The starter of a kata that has a solution there takes that file's path.
pub(super) fn files_around(
    course: &Course,
    existing: &Solutions,
    root: &Path,
) -> Result<NewFiles, FileDiagnostic> {
    let mut files = NewFiles::default();
    let mut answers = Vec::new();
    for (kata, language) in graded(course) {
        let found = existing.get(&kata.id, language);
        let found = found.map(|found| found.map_or_else(|rivals| rivals.file, Path::to_owned));
        let within = found.as_deref().and_then(|file| file.strip_prefix(root).ok());
        let path = within.map_or_else(|| usual_path(&kata.id, language), Path::to_owned);
        let starter = read_optional(&kata.starter(language))?;
        let is_there = starter.is_some() || found.is_some();
        answers.push((
            language,
            Answer { kata, path: is_there.then(|| path.clone()), starter: starter.clone() },
        ));
        if let Some(starter) = starter {
            files.add(path, starter);
        }
    }
    let (rust, haskell): (Vec<_>, Vec<_>) =
        answers.into_iter().partition(|(language, _)| *language == Language::Rust);
    let [rust, haskell] =
        [rust, haskell].map(|all| Vec::from_iter(all.into_iter().map(|(_, answer)| answer)));
    files.extend(editors::cargo_project(&rust)?);
    files.extend(editors::haskell_cradle(&haskell)?);
    Ok(files)
}

/// Where a solution goes, from the course's root.
pub fn usual_path(id: &str, language: Language) -> PathBuf {
    Path::new(SOLUTIONS_FOLDER).join(solution_file_name(id, language))
}

fn graded(course: &Course) -> impl Iterator<Item = (&Kata, Language)> {
    let all = course.katas().flat_map(|kata| kata.tracks.keys().map(move |language| (kata, *language)));
    all.filter(|(_, language)| course.languages.contains(language))
}
