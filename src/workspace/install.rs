//! Copies a course into a learner's folder, for the first time or again.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

use super::stored::Stored;
use super::update::{Changes, Digests, IfEdited, Update};
use super::{STATE_FOLDER, bundled, layout};
use crate::course::spec::rewrite::course_text;
use crate::course::{
    COURSE_FILE, Course, Entry, FileDiagnostic, KATAS_FOLDER, NewFiles, SOLUTIONS_FOLDER, Solutions,
    is_litter, replace_file, unreadable,
};
use crate::language_id::Language;

/// What starts `grader` from an editor, by its path from the course's root.
const EDITOR_SETTINGS: [(&str, &str); 3] = [
    (".helix/languages.toml", include_str!("template/helix.toml")),
    (".vscode/tasks.json", include_str!("template/tasks.json")),
    (".nvim.lua", include_str!("template/nvim.lua")),
];

pub struct Installed {
    /// As it now is in the learner's folder.
    pub course: Course,
    pub is_new: bool,
    pub changes: Changes,
    /// Those that an update brought.
    pub new_katas: Vec<Entry>,
    /// Each of the learner's own settings files, with where ours was put instead.
    pub own_settings: Vec<(PathBuf, PathBuf)>,
}

#[derive(Default, Serialize, Deserialize)]
struct Record {
    /// The course that was copied, unless it was the bundled one.
    from: Option<PathBuf>,
    files: Digests,
}

impl Stored for Record {
    const NAME: &str = "installed.json";
}

/// With no `from`, the course comes from where it came last time. `languages` add to those of last time.
pub fn install(
    folder: &Path,
    from: Option<&Path>,
    languages: &[Language],
) -> Result<Installed, FileDiagnostic> {
    let root = std::path::absolute(folder).map_err(|error| unreadable(folder, &error))?;
    if root.exists() && !root.is_dir() {
        return Err(FileDiagnostic::new(folder, "this is a file, not a folder", "choose another name"));
    }
    let record = Record::load(&root)?;
    let earlier_source = record.as_ref().and_then(|record| record.from.as_deref());
    let unpacked;
    let source = match (from, earlier_source) {
        (Some(from), _) => Course::open(Some(from))?,
        (None, Some(earlier)) if !earlier.exists() => {
            let help = "say where it is now with `--from COURSE`";
            return Err(FileDiagnostic::new(earlier, "the course that this folder came from is gone", help));
        }
        (None, Some(earlier)) => Course::open(Some(earlier))?,
        (None, None) => {
            unpacked = bundled::unpack().map_err(|error| cannot_unpack(&error))?;
            Course::open(Some(unpacked.path()))?
        }
    };
    let is_new = !root.join(COURSE_FILE).exists();
    let present = Course::open_only(Some(&root), &[]).ok();
    if !is_new && record.is_none() && !present.as_ref().is_some_and(|present| is_copy_of(present, &source)) {
        let help = "choose another folder; or, to update this course, say where it came from with `--from`";
        return Err(FileDiagnostic::new(
            folder,
            "this folder holds another course, so nothing was written",
            help,
        ));
    }
    let course =
        Course { languages: chosen_languages(&source, present.as_ref(), languages)?, ..source.clone() };
    let course_files = course_files(&course, course.languages != source.languages)?;
    let solutions = Solutions::find(&root.join(SOLUTIONS_FOLDER), &course.ids);
    let mut learner_files = layout::files_around(&course, &solutions, &root)?;
    for (path, text) in EDITOR_SETTINGS {
        learner_files.add(path, text);
    }

    let from = from.or(earlier_source).map(|_| source.root);
    let before = record.unwrap_or_default().files;
    let mut update = Update::new(&root, &before);
    update.write(&course_files, IfEdited::ReplaceAndKeepCopy)?;
    update.write(&learner_files, IfEdited::Leave)?;
    let own_settings = offer_settings(&root, &update.changes.left_alone)?;
    update.remove_stale()?;
    Record { from, files: update.after }.save(&root)?;
    // Only a course with no starters lacks it, and `watch` copes if this fails.
    let _ = fs::create_dir(root.join(SOLUTIONS_FOLDER));
    let course = Course::open(Some(&root))?;
    let is_added = |entry: &&Entry| present.as_ref().is_some_and(|present| !present.ids.contains(&entry.id));
    let new_katas = katas_in(&course).filter(is_added).cloned().collect();
    Ok(Installed { course, is_new, changes: update.changes, new_katas, own_settings })
}

/// Without those that are set only in a language that the course leaves out.
pub fn katas_in(course: &Course) -> impl Iterator<Item = &Entry> {
    course.entries.iter().filter(|entry| entry.kata.as_ref().map_or(true, |kata| !kata.tracks.is_empty()))
}

/// Where a learner has settings of their own, ours go in `.grader/` to copy from. Returns those that are new there.
fn offer_settings(root: &Path, left_alone: &[PathBuf]) -> Result<Vec<(PathBuf, PathBuf)>, FileDiagnostic> {
    let mut offered = Vec::new();
    for (name, text) in EDITOR_SETTINGS {
        let (own, ours) = (root.join(name), root.join(STATE_FOLDER).join(name.trim_start_matches('.')));
        if left_alone.contains(&own) && !fs::read(&ours).is_ok_and(|present| present == text.as_bytes()) {
            replace_file(&ours, text.as_bytes())?;
            offered.push((own, ours));
        }
    }
    Ok(offered)
}

fn cannot_unpack(error: &std::io::Error) -> FileDiagnostic {
    let help = "check that this folder is writable and has free space, or set TMPDIR";
    FileDiagnostic::new(std::env::temp_dir(), format!("the bundled course cannot be unpacked: {error}"), help)
}

fn is_copy_of(present: &Course, source: &Course) -> bool {
    present.title == source.title || present.ids.iter().all(|id| source.ids.contains(id))
}

/// A language is never dropped, as that would hide the work done in it.
fn chosen_languages(
    source: &Course,
    present: Option<&Course>,
    asked: &[Language],
) -> Result<Vec<Language>, FileDiagnostic> {
    if let Some(language) = asked.iter().find(|language| !source.languages.contains(language)) {
        let message = format!("the course is not in {language}");
        return Err(FileDiagnostic::new(source.root.join(COURSE_FILE), message, "leave `--lang` out"));
    }
    let earlier = present.map_or(&[][..], |course| &course.languages);
    let mut chosen = source.languages.clone();
    chosen.retain(|language| asked.contains(language) || earlier.contains(language));
    Ok(if chosen.is_empty() { source.languages.clone() } else { chosen })
}

/// grader.toml, all that is under katas/, and what else the katas are built with.
fn course_files(course: &Course, is_narrowed: bool) -> Result<NewFiles, FileDiagnostic> {
    let read = |path: &Path| fs::read(path).map_err(|error| unreadable(path, &error));
    let mut files = NewFiles::default();
    let settings = course.root.join(COURSE_FILE);
    files.add(
        COURSE_FILE,
        if is_narrowed { course_text(course, &settings)?.into() } else { read(&settings)? },
    );
    let walk = WalkDir::new(course.root.join(KATAS_FOLDER)).follow_links(true).into_iter();
    // Opening the course has already refused a folder that cannot be read.
    for entry in walk.filter_entry(|entry| !is_litter(entry.file_name())).flatten() {
        if let Ok(within) = entry.path().strip_prefix(&course.root)
            && entry.file_type().is_file()
        {
            files.add(within, read(entry.path())?);
        }
    }
    for kata in course.katas() {
        for file in kata.build_files(&course.languages)? {
            if let Ok(within) = file.strip_prefix(&course.root) {
                files.add(within, read(&file)?);
            }
        }
    }
    Ok(files)
}
