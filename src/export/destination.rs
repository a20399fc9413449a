//! Where a copy may be written.

use std::fs;
use std::path::{Path, PathBuf};

use crate::course::{Course, FileDiagnostic, KATAS_FOLDER, is_litter};

/// The folder may be a fresh clone, with its `.git`, but may hold nobody's work.
pub fn check_destination(course: &Course, folder: &Path) -> Result<(), FileDiagnostic> {
    let refuse =
        |message: &str| Err(FileDiagnostic::new(folder, message, "export to a new folder beside the course"));
    let own_folders = [course.root.join(KATAS_FOLDER), course.solutions_folder()];
    if own_folders.iter().any(|own| resolved(folder).starts_with(resolved(own))) {
        return refuse("a copy in here would be taken for part of the course");
    }
    match fs::read_dir(folder).map(|entries| entries.flatten().all(|entry| is_litter(&entry.file_name()))) {
        Ok(false) => {
            let help = "name a new folder, or empty this one; a `.git` in it may stay";
            Err(FileDiagnostic::new(folder, "the folder is not empty, so nothing was written", help))
        }
        Err(_) if folder.is_file() => refuse("this is a file, not a folder"),
        _ => Ok(()),
    }
}

/// Absolute and without links, as far as it exists.
fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolve = |start: &Path| Some(start.canonicalize().ok()?.join(path.strip_prefix(start).ok()?));
    path.ancestors().find_map(resolve).unwrap_or_else(|| path.clone())
}
