//! Digests of a course's content. They are the same on every machine, wherever the course lies.

use std::collections::BTreeSet;
use std::path::Path;

use walkdir::{DirEntry, WalkDir};

use crate::course::{Course, Entry, TASK_FILE, is_worth_visiting, read_optional};
use crate::grade::{Grader, KataSources, Settings};
use crate::language_id::Language;
use crate::source::Source;

pub fn digest(parts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut hasher = blake3::Hasher::new();
    for part in parts {
        let part = part.as_ref();
        hasher.update(&(part.len() as u64).to_le_bytes()).update(part.as_bytes());
    }
    hasher.finalize().to_hex().to_string()
}

/// As the grader reads it, so line ends and encodings make no difference.
pub fn content(file: &Path) -> String {
    match read_optional(file) {
        Ok(Some(text)) => format!("text {text}"),
        Ok(None) => "absent".to_owned(),
        Err(_) => format!("bytes {}", blake3::hash(&std::fs::read(file).unwrap_or_default())),
    }
}

/// Of all that a kata's results depend on, other than the solution. `settings` is the course file.
pub fn of_kata(settings: &str, entry: &Entry, kata_sources: Option<&KataSources>) -> String {
    let own = WalkDir::new(&entry.folder).follow_links(true).sort_by_file_name();
    let own =
        own.into_iter().filter_entry(is_worth_visiting).flatten().filter(|each| each.file_type().is_file());
    let mut files: Vec<_> =
        own.map(DirEntry::into_path).filter(|file| *file != entry.folder.join(TASK_FILE)).collect();
    let mut parts = vec![entry.id.clone(), settings.to_owned()];
    let course_root = entry.kata.as_ref().map_or(&entry.folder, |kata| &kata.course_root);
    if let Ok(kata) = &entry.kata {
        files.extend(kata.build_files(&Language::ALL).unwrap_or_default());
    }
    for file in files {
        let name = [&entry.folder, course_root].into_iter().find_map(|folder| file.strip_prefix(folder).ok());
        let name = name.or(file.file_name().map(Path::new)).unwrap_or(&file);
        parts.extend([name.to_string_lossy().replace('\\', "/"), content(&file)]);
    }
    // A module of the starter or the reference may be another kata's.
    for sources in kata_sources.iter().flat_map(|all| Language::ALL.map(|language| all.sources(language))) {
        let modules = sources.starter.iter().chain(&sources.reference).flat_map(Source::modules);
        parts.extend(modules.map(|module| module.text.clone()));
    }
    digest(parts)
}

/// Has any missing lock file written now. The first grading would write it, and so change the fingerprints.
pub fn pin_crates(course: &Course) {
    let grader = Grader::new(Settings::of(course));
    let mut tried = BTreeSet::new();
    for kata in course.katas() {
        if kata.build.lock_file().is_some_and(|file| !file.exists() && tried.insert(file)) {
            // A failure comes up again in the grading, which reports it.
            let _ = grader.pin_crates(&kata.build);
        }
    }
}
