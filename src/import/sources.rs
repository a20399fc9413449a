//! Finds the projects under a path, reads their exercises, and names each.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::course::{FileDiagnostic, holds_no_solution, unreadable};
use crate::language::frontend;
use crate::language::project::Exercise;
use crate::language_id::Language;
use crate::parallel::isolated;
use crate::text::fold_name;

/// In a course's repository, all else is its tooling, its book or its answers.
const EXERCISES_FOLDER: &str = "exercises";

pub struct Found {
    /// The project's folder, or a single file.
    pub source: PathBuf,
    pub language: Language,
    pub exercise: Exercise,
    pub topic: Option<String>,
    pub id: String,
    /// Tells it from another exercise of the same name.
    parent: String,
}

/// One entry for each exercise, or for each project that could not be read.
pub fn find(path: &Path) -> Vec<Result<Found, FileDiagnostic>> {
    let projects = match projects_under(path) {
        Ok(projects) => projects,
        Err(problem) => return vec![Err(problem)],
    };
    let mut all = Vec::new();
    for Project { source, language, topic } in projects {
        let read = isolated(|| frontend(language).suites().read(&source));
        match read.unwrap_or_else(|panic| Err(FileDiagnostic::new(&source, panic, "write this kata by hand")))
        {
            Ok(exercises) => {
                all.extend(exercises.into_iter().map(|it| Ok(named(&source, language, topic.clone(), it))))
            }
            Err(problem) => all.push(Err(problem)),
        }
    }
    all
}

struct Project {
    source: PathBuf,
    language: Language,
    topic: Option<String>,
}

fn language_of(source: &Path) -> Option<Language> {
    Language::ALL.into_iter().find(|language| frontend(*language).suites().recognises(source))
}

fn projects_under(path: &Path) -> Result<Vec<Project>, FileDiagnostic> {
    if path.try_exists().is_ok_and(|exists| !exists) {
        return Err(FileDiagnostic::new(path, "there is no such folder or file", "check the path"));
    }
    let mut top = path.canonicalize().map_err(|error| unreadable(path, &error))?;
    // A project may be named by its manifest.
    if top.is_file() && Language::of_file(&top).is_none() {
        top.pop();
    }
    let mut projects = walk(&top.join(EXERCISES_FOLDER));
    if projects.is_empty() {
        projects = walk(&top);
    }
    if projects.is_empty() {
        let help = "name a folder that has a Cargo.toml, a package.yaml or a .cabal file, or one that holds such folders";
        return Err(FileDiagnostic::new(top, "there is no Cargo, Stack or Cabal project here", help));
    }
    Ok(projects)
}

fn walk(top: &Path) -> Vec<Project> {
    let takes_files = top.is_file() || top.iter().any(|step| step == EXERCISES_FOLDER);
    let (mut projects, mut entries) = (Vec::new(), WalkDir::new(top).sort_by_file_name().into_iter());
    while let Some(entry) = entries.next() {
        let Ok(entry) = entry else { continue };
        let (source, is_folder) = (entry.path(), entry.file_type().is_dir());
        let is_passed_over =
            entry.depth() > 0 && (holds_no_solution(entry.file_name()) || entry.file_name() == "solutions");
        let language = (!is_passed_over && (is_folder || takes_files)).then(|| language_of(source)).flatten();
        if is_folder && (is_passed_over || language.is_some()) {
            entries.skip_current_dir();
        }
        let topic = source.parent().filter(|_| entry.depth() > 1).map(name_of);
        projects.extend(language.map(|language| Project { source: source.to_owned(), language, topic }));
    }
    projects
}

fn named(source: &Path, language: Language, topic: Option<String>, exercise: Exercise) -> Found {
    let own = if source.is_file() { name_of(&source.with_extension("")) } else { name_of(source) };
    let (id, parent, topic) = match &exercise.module[..] {
        [] => (own, source.parent().map(name_of).unwrap_or_default(), topic),
        [module] => (dashed(module), own, topic),
        [.., outer, module] => (dashed(module), dashed(outer), Some(dashed(outer))),
    };
    Found { source: source.to_owned(), language, exercise, topic, id, parent }
}

/// With only what an id can hold.
fn name_of(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.replace(|c: char| !c.is_alphanumeric() && c != '_', "-").trim_start_matches(['-', '_']).to_owned()
}

/// `linked-list` for `LinkedList` and `linked_list`.
fn dashed(module: &str) -> String {
    let (mut id, mut follows_small) = (String::new(), false);
    for letter in module.chars() {
        id.extend((letter.is_uppercase() && follows_small).then_some('-'));
        id.extend(letter.to_lowercase().map(|letter| if letter.is_alphanumeric() { letter } else { '-' }));
        follows_small = letter.is_lowercase();
    }
    id
}

/// With `chosen`, a single exercise gets that id, and several get it before their own.
pub fn settle_ids(all: &mut [&mut Found], chosen: Option<&str>) {
    let ids: Vec<_> = all.iter().map(|found| fold_name(&found.id)).collect();
    for (found, id) in all.iter_mut().zip(&ids) {
        if ids.iter().filter(|other| *other == id).count() > 1 {
            found.id = format!("{}-{}", found.parent, found.id);
        }
        if let Some(chosen) = chosen {
            let (topic, chosen) =
                chosen.rsplit_once('/').map_or((None, chosen), |(topic, id)| (Some(topic), id));
            found.topic = topic.map(str::to_owned).or(found.topic.take());
            found.id = if ids.len() == 1 { chosen.to_owned() } else { format!("{chosen}-{}", found.id) };
        }
    }
}
