//! The files of one kata that learners get.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::freeze::Frozen;
use crate::course::{
    Check, Course, FEEDBACK_FILE, FileDiagnostic, KATA_FILE, Kata, NewFiles, TASK_FILE, feedback_text,
    read_optional, unreadable,
};
use crate::grade::KataSources;
use crate::language_id::Language;

const PICTURES: [&str; 6] = ["png", "jpg", "jpeg", "gif", "svg", "webp"];

pub fn kata_files(course: &Course, Frozen { kata, mistakes }: &Frozen) -> Result<NewFiles, FileDiagnostic> {
    let within = |path: &Path| path.strip_prefix(&course.root).unwrap_or(path).to_owned();
    let (kata_sources, mut files) = (KataSources::read(kata)?, NewFiles::default());
    files.add(within(&kata.folder.join(KATA_FILE)), kata.spec.as_str());
    if !mistakes.is_empty() {
        files.add(within(&kata.folder.join(FEEDBACK_FILE)), feedback_text(mistakes.clone()));
    }
    for &language in kata.tracks.keys() {
        add_starter(&mut files, &kata_sources, language);
        add_support(&mut files, &kata_sources, language);
    }
    for language in languages_of_conditions(kata) {
        add_support(&mut files, &kata_sources, language);
        for (origin, file) in kata.given(language)? {
            files.add(within(&origin), file.text);
        }
        // A condition may need a type just as the starter defines it.
        if !Check::declared_in(&kata.checks).is_empty() {
            add_starter(&mut files, &kata_sources, language);
        }
    }
    for file in kata.build_files(&course.languages)? {
        if !file.starts_with(&course.root) {
            let help = "move the crate into the course's folder, and change its `path`";
            return Err(FileDiagnostic::new(
                file,
                "this lies outside the course, so the copy would lack it",
                help,
            ));
        }
        files.add(within(&file), fs::read(&file).map_err(|error| unreadable(&file, &error))?);
    }
    // The task, and the introductions of its topics.
    for folder in kata.folder.ancestors().take_while(|folder| *folder != course.root) {
        let Some(text) = read_optional(&folder.join(TASK_FILE))? else { continue };
        for picture in pictures(folder, &text) {
            files.add(within(&picture), fs::read(&picture).map_err(|error| unreadable(&picture, &error))?);
        }
        files.add(within(&folder.join(TASK_FILE)), text);
    }
    Ok(files)
}

/// With the modules that it reaches.
fn add_starter(files: &mut NewFiles, kata_sources: &KataSources, language: Language) {
    let (kata, Some(starter)) = (kata_sources.kata, &kata_sources.sources(language).starter) else { return };
    let modules = starter.modules().iter().map(|module| (module.file.clone(), module.text.as_str()));
    for (file, text) in modules.chain([(kata.starter(language), starter.root())]) {
        files.add(file.strip_prefix(&kata.course_root).unwrap_or(&file), text);
    }
}

fn add_support(files: &mut NewFiles, kata_sources: &KataSources, language: Language) {
    let (kata, Some(support)) = (kata_sources.kata, &kata_sources.sources(language).support) else { return };
    let file = kata.support(language);
    files.add(file.strip_prefix(&kata.course_root).unwrap_or(&file), support.as_str());
}

/// Those that the copy is not set in, but has to evaluate a `requires` or an `accepts` in.
fn languages_of_conditions(kata: &Kata) -> BTreeSet<Language> {
    let mut languages = BTreeSet::new();
    for check in &kata.checks {
        for written in [&check.requires, &check.accepts] {
            if check.calls.keys().any(|language| !written.contains_key(language)) {
                languages.extend(written.keys().filter(|language| !kata.tracks.contains_key(language)));
            }
        }
    }
    languages
}

/// Those in the folder that the text names.
fn pictures(folder: &Path, text: &str) -> Vec<PathBuf> {
    let is_picture = |path: &Path| {
        path.extension()
            .is_some_and(|extension| PICTURES.iter().any(|kind| extension.eq_ignore_ascii_case(kind)))
    };
    let is_named = |path: &Path| {
        let name = path.strip_prefix(folder).unwrap_or(path).to_string_lossy().replace('\\', "/");
        names(text, &name) || names(text, &name.replace(' ', "%20"))
    };
    let paths = WalkDir::new(folder).into_iter().flatten().map(|entry| entry.into_path());
    paths.filter(|path| is_picture(path) && is_named(path)).collect()
}

/// As a whole path, so that `no-answer.png` does not give `answer.png` away.
fn names(text: &str, path: &str) -> bool {
    text.match_indices(path).any(|(start, _)| {
        let before = &text[..start];
        let before = before.strip_suffix("./").unwrap_or(before);
        !before.ends_with(|last: char| last.is_alphanumeric() || "-_./".contains(last))
    })
}
