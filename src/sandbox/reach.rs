//! What a child may read beyond its scratch folder, and whether that leaves the course exposed.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::os::{SYSTEM_FOLDERS, why_unconfined};
use crate::course::KATAS_FOLDER;

/// Lists further folders that a compiler needs, such as a cluster's modules.
pub const READABLE_VARIABLE: &str = "GRADER_READABLE";

pub fn further_folders() -> Vec<PathBuf> {
    let listed = env::var_os(READABLE_VARIABLE).unwrap_or_default();
    env::split_paths(&listed).filter(|folder| !folder.as_os_str().is_empty()).collect()
}

/// What every child may read.
pub(super) fn open_folders() -> impl Iterator<Item = PathBuf> {
    SYSTEM_FOLDERS.iter().map(PathBuf::from).chain(further_folders())
}

/// Whether a child can read the file as it is. With no sandbox, it can read any.
pub fn is_open_to_all(file: &Path) -> bool {
    let file = file.canonicalize().unwrap_or_else(|_| file.to_owned());
    SYSTEM_FOLDERS.is_empty() || open_folders().any(|folder| file.starts_with(folder))
}

/// Why a solution could reach what it should not, if it could.
pub fn gap_in_confinement(course: &Path) -> Option<String> {
    let exposed = |(name, private): (&str, &Path)| {
        let private = private.canonicalize().ok()?;
        open_folders().find_map(|folder| {
            let open = folder.canonicalize().ok()?;
            let gap = format!("{name} lies in {}, which every program may read", open.display());
            private.starts_with(&open).then_some(gap)
        })
    };
    let opened_part = || {
        let katas = course.join(KATAS_FOLDER).canonicalize().ok()?;
        let is_inside = |folder: &PathBuf| folder.canonicalize().is_ok_and(|open| open.starts_with(&katas));
        further_folders().into_iter().find(is_inside).map(|_| format!("{READABLE_VARIABLE} opens the katas"))
    };
    // References are built in the temporary folder.
    let private = [("the course", course), ("the temporary folder", &env::temp_dir())];
    why_unconfined().map(String::from).or_else(|| private.into_iter().find_map(exposed)).or_else(opened_part)
}

/// `own`, and then those of the caller's entries in a search path that lead to something readable.
pub(super) fn search_list(variable: &str, own: &OsString, readable: &[PathBuf]) -> OsString {
    let mut folders: Vec<_> = env::split_paths(own).filter(|folder| folder.is_absolute()).collect();
    for folder in env::split_paths(&env::var_os(variable).unwrap_or_default()) {
        let leads_there =
            |open: &PathBuf| folder.starts_with(open) || (open.parent() == Some(&folder) && open.is_file());
        let is_open = SYSTEM_FOLDERS.is_empty() || readable.iter().any(leads_there);
        if is_open && folder.is_absolute() && !folders.contains(&folder) {
            folders.push(folder);
        }
    }
    env::join_paths(folders).unwrap_or_default()
}
