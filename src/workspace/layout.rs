//! What a learner's folder holds besides the course: starters, and the project files of editors.

use std::path::{Path, PathBuf};

use crate::course::{
    Course, Kata, NewFiles, Problem, SOLUTIONS_FOLDER, Solutions, read_optional, solution_file_name,
};
use crate::language::HASKELL_EXTENSIONS;
use crate::language_id::Language;

/// Starters and project files in the course's languages, for a folder that has no solutions yet.
pub fn learner_files(course: &Course) -> Result<NewFiles, Problem> {
    files_around(course, &Solutions::default(), Path::new(""))
}

/// The same for the folder `root`. The starter of a kata that has a solution there takes that file's path.
pub(super) fn files_around(course: &Course, existing: &Solutions, root: &Path) -> Result<NewFiles, Problem> {
    let mut files = NewFiles::default();
    let mut modules = String::from(include_str!("template/lib.rs"));
    for (kata, language) in graded(course) {
        let found = existing.get(&kata.id, language);
        let found = found.map(|found| found.map_or_else(|rivals| rivals.file, Path::to_owned));
        let within = found.as_deref().and_then(|file| file.strip_prefix(root).ok());
        let path = within.map_or_else(|| usual_path(&kata.id, language), Path::to_owned);
        let starter = read_optional(&kata.starter(language))?;
        if language == Language::Rust && (starter.is_some() || found.is_some()) {
            modules += &module(&kata.id, &path);
        }
        if let Some(starter) = starter {
            files.add(path, starter);
        }
    }
    let is_used = |wanted| graded(course).any(|(_, language)| language == wanted);
    if is_used(Language::Rust) {
        files.add("Cargo.toml", include_str!("template/manifest.toml"));
        files.add("lib.rs", modules);
        files.add(".gitignore", "/target\n");
    }
    if is_used(Language::Haskell) {
        let flags: String = HASKELL_EXTENSIONS.split(' ').map(|name| format!("      - -X{name}\n")).collect();
        files.add("hie.yaml", include_str!("template/hie.yaml").to_owned() + &flags);
    }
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

/// The prefix makes a name of any id, be it `match` or `2-sum`.
fn module(id: &str, path: &Path) -> String {
    let spell = |letter: char| match letter {
        '-' | '_' | ' ' => "_".to_owned(),
        _ if letter.is_ascii_alphanumeric() => letter.to_ascii_lowercase().to_string(),
        _ => format!("u{:x}", u32::from(letter)),
    };
    let name: String = id.chars().map(spell).collect();
    format!("\n#[path = {:?}]\nmod kata_{name};\n", portable(path))
}

/// With forward slashes, so that the folder can move between systems.
pub(super) fn portable(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
