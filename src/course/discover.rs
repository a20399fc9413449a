//! Finds a course's root and its kata folders, without reading any spec.

use std::ffi::OsStr;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::read::unreadable;
use super::{COURSE_FILE, FileDiagnostic, KATA_FILE, KATAS_FOLDER};
use crate::text::fold_name;

pub(super) fn root(course_flag: Option<&Path>) -> Result<PathBuf, FileDiagnostic> {
    let given = course_flag.unwrap_or(Path::new("."));
    let mut start = std::path::absolute(given).map_err(|error| unreadable(given, &error))?;
    if start.components().any(|component| component == Component::ParentDir) {
        start = start.canonicalize().unwrap_or(start);
    }
    if start.ends_with(COURSE_FILE) && start.is_file() {
        start.pop();
    }
    let reach = if course_flag.is_some() { 1 } else { usize::MAX };
    let found =
        start.ancestors().take(reach).find(|folder| folder.join(COURSE_FILE).symlink_metadata().is_ok());
    found.map(|root| root.components().collect()).ok_or_else(|| {
        let message = match course_flag {
            None => "there is no grader.toml in this folder or above it",
            Some(folder) if folder.is_dir() => "there is no grader.toml in this folder",
            Some(_) => "there is no such folder, so no grader.toml",
        };
        let help = "go to a course's folder or name it with `--course DIR`; `grader init DIR` makes a course \
                    to practise on, and `grader new ID` starts one of your own";
        FileDiagnostic::new(&start, message, help)
    })
}

/// Every folder under `katas/` that has a spec, by path.
pub(super) fn kata_folders(root: &Path) -> Result<Vec<PathBuf>, FileDiagnostic> {
    let katas = root.join(KATAS_FOLDER);
    let worth_visiting = |entry: &DirEntry| {
        let holds_mistakes =
            entry.file_name() == "mistakes" && entry.path().with_file_name(KATA_FILE).exists();
        !is_litter(entry.file_name()) && !holds_mistakes
    };
    let mut folders = Vec::new();
    for entry in WalkDir::new(&katas).follow_links(true).into_iter().filter_entry(worth_visiting) {
        let path = match &entry {
            Ok(entry) => entry.path(),
            // A folder that is passed over in silence would lower everyone's maximum score.
            Err(error) => match (error.path(), error.io_error()) {
                (Some(path), Some(cause)) if cause.kind() == ErrorKind::PermissionDenied => {
                    return Err(unreadable(path, cause));
                }
                (Some(path), _) => path,
                (None, _) => continue,
            },
        };
        if path.file_name().is_some_and(is_meant_as_spec) {
            folders.extend(path.parent().filter(|folder| *folder != katas).map(Path::to_owned));
        }
    }
    folders.sort();
    folders.dedup();
    Ok(folders)
}

/// Also under a name that Notepad or a case-blind file system lets through, so that the kata is not lost.
fn is_meant_as_spec(name: &OsStr) -> bool {
    let name = name.to_string_lossy().to_lowercase();
    name.strip_suffix(".txt").unwrap_or(&name) == KATA_FILE
}

/// The file in a kata's folder that should have been named kata.toml, if none is.
pub(super) fn misnamed_spec(folder: &Path) -> Option<PathBuf> {
    if folder.join(KATA_FILE).symlink_metadata().is_ok() {
        return None;
    }
    let mut entries = folder.read_dir().ok()?.flatten();
    entries.find(|entry| is_meant_as_spec(&entry.file_name())).map(|entry| entry.path())
}

/// What editors, archivers and file managers leave behind.
pub fn is_litter(name: &OsStr) -> bool {
    let stem = Path::new(name).file_stem().unwrap_or(name).to_string_lossy();
    let name = name.to_string_lossy();
    name.starts_with(['.', '#', '~'])
        || name == "__MACOSX"
        || [&name, &stem]
            .iter()
            .any(|name| ["~", ".bak", ".orig"].iter().any(|ending| name.ends_with(ending)))
}

/// The folder of the kata that a module is named after.
pub fn kata_folder_named(course_root: &Path, module: &str) -> Option<PathBuf> {
    // No kata has such a name, and most imports are of this kind.
    if module.contains('.') || module == "Prelude" {
        return None;
    }
    let walk = WalkDir::new(course_root.join(KATAS_FOLDER)).into_iter();
    let mut folders =
        walk.filter_entry(|entry| entry.file_type().is_dir()).flatten().map(|entry| entry.into_path());
    let is_named = |folder: &Path| {
        folder.file_name().is_some_and(|name| fold_name(&name.to_string_lossy()) == fold_name(module))
    };
    folders.find(|folder| is_named(folder) && folder.join(KATA_FILE).exists())
}
