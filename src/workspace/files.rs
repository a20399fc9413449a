//! Writes in a learner's folder without ever losing what was there.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::STATE_FOLDER;
use crate::course::{FileDiagnostic, unreadable, unwritable};

const COPIES_FOLDER: &str = "replaced";

/// `None` if nothing has that name.
pub fn read_bytes(path: &Path) -> Result<Option<Vec<u8>>, FileDiagnostic> {
    if path.symlink_metadata().is_err() {
        return Ok(None);
    }
    if !path.is_file() {
        return Err(FileDiagnostic::new(path, "this is not an ordinary file", "move it away first"));
    }
    fs::read(path).map(Some).map_err(|error| unreadable(path, &error))
}

pub fn remove(path: &Path) -> Result<(), FileDiagnostic> {
    fs::remove_file(path).map_err(|error| unwritable(path, &error))
}

/// Saves `contents` under the first free name like `runs.1.rs`, and returns that path.
pub fn keep_copy(root: &Path, original: &Path, contents: &[u8]) -> Result<PathBuf, FileDiagnostic> {
    let folder = root.join(STATE_FOLDER).join(COPIES_FOLDER);
    let stem = original.file_stem().unwrap_or_default().to_string_lossy();
    let ending = original.extension().map(|ending| format!(".{}", ending.display())).unwrap_or_default();
    let write = || {
        fs::create_dir_all(&folder)?;
        let mut number = 1_u64;
        loop {
            let copy = folder.join(format!("{stem}.{number}{ending}"));
            match File::create_new(&copy) {
                Ok(mut file) => {
                    let written = file.write_all(contents).and_then(|()| file.sync_all());
                    if written.is_err() {
                        // Part of a copy would pass for the learner's work.
                        drop(file);
                        let _ = fs::remove_file(&copy);
                    }
                    return written.map(|()| copy);
                }
                Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
                Err(error) => return Err(error),
            }
        }
    };
    write().map_err(|error| unwritable(&folder, &error))
}
