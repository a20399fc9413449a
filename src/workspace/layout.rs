//! What a learner's folder holds besides the course: starters, and the project files of editors.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::course::{
    Course, FileDiagnostic, Kata, NewFiles, SOLUTIONS_FOLDER, Solutions, is_litter, read_optional, read_text,
    solution_file_name,
};
use crate::language::editor::Answer;
use crate::language::frontend;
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
    for &language in &course.languages {
        let mut answers = Vec::new();
        for kata in course.katas().filter(|kata| kata.tracks.contains_key(&language)) {
            let found = existing.get(&kata.id, language);
            let found = found.map(|found| found.map_or_else(|rivals| rivals.file, Path::to_owned));
            let within = found.as_deref().and_then(|file| file.strip_prefix(root).ok());
            let path = within.map_or_else(|| usual_path(&kata.id, language), Path::to_owned);
            let starter = Starter::read(kata, language)?;
            for (place, text) in starter.iter().flat_map(|starter| starter.files_at(&path)) {
                if !found.as_ref().is_some_and(|found| would_hide_module(&root.join(&place), found)) {
                    files.add(place, text);
                }
            }
            answers.push(Answer {
                kata,
                path: (starter.is_some() || found.is_some()).then_some(path),
                has_modules: starter.as_ref().is_some_and(|starter| !starter.modules.is_empty()),
                starter: starter.map(|starter| starter.root),
            });
        }
        files.extend(frontend(language).project_files(&answers)?);
    }
    Ok(files)
}

/// Whether the learner keeps this module beside their solution's file, where a new one would win over it.
fn would_hide_module(new: &Path, solution: &Path) -> bool {
    let name = new.strip_prefix(solution.with_extension(""));
    !new.exists() && name.is_ok_and(|name| solution.with_file_name(name).exists())
}

/// Where a solution goes, from the course's root.
pub fn usual_path(id: &str, language: Language) -> PathBuf {
    Path::new(SOLUTIONS_FOLDER).join(solution_file_name(id, language))
}

pub(super) struct Starter {
    root: String,
    /// By their paths within `starter/`.
    modules: Vec<(PathBuf, String)>,
}

impl Starter {
    pub fn read(kata: &Kata, language: Language) -> Result<Option<Starter>, FileDiagnostic> {
        let file = kata.starter(language);
        let Some(root) = read_optional(&file)? else { return Ok(None) };
        let (folder, mut modules) = (file.with_extension(""), Vec::new());
        let walk = WalkDir::new(&folder).follow_links(true).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| !is_litter(entry.file_name())).flatten() {
            if let Ok(name) = entry.path().strip_prefix(&folder)
                && Language::of_file(name) == Some(language)
            {
                modules.push((name.with_extension(language.extension()), read_text(entry.path())?));
            }
        }
        Ok(Some(Starter { root, modules }))
    }

    /// The modules go in a folder named like the root, so that those of two katas never meet.
    pub fn files_at(&self, root: &Path) -> Vec<(PathBuf, &str)> {
        let modules =
            self.modules.iter().map(|(name, text)| (root.with_extension("").join(name), text.as_str()));
        [(root.to_owned(), self.root.as_str())].into_iter().chain(modules).collect()
    }
}
