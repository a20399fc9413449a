//! A kata's `data/`, of which each case gets a copy.

use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::{FileDiagnostic, Kata, unreadable};

pub const DATA_FOLDER: &str = "data";

/// Each case pays for the copy.
const MOST_ENTRIES: usize = 500;
const MOST_MB: u64 = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DataFile {
    /// From the kata's folder, so it starts with `data`.
    pub path: PathBuf,
    /// `None` for a folder.
    pub bytes: Option<Vec<u8>>,
}

impl Kata {
    /// Where the files of [`Kata::data`] lie.
    pub fn data_files(&self) -> Result<Vec<PathBuf>, FileDiagnostic> {
        let files = self.data()?.into_iter().filter(|file| file.bytes.is_some());
        Ok(files.map(|file| self.folder.join(file.path)).collect())
    }

    /// Each folder comes before what it holds. A link is read as what it leads to, which must be in `data/` too.
    pub fn data(&self) -> Result<Vec<DataFile>, FileDiagnostic> {
        let folder = self.folder.join(DATA_FOLDER);
        if !folder.is_dir() {
            return Ok(Vec::new());
        }
        let inside =
            self.folder.canonicalize().map_err(|error| unreadable(&folder, &error))?.join(DATA_FOLDER);
        let (mut files, mut size) = (Vec::new(), 0);
        for entry in WalkDir::new(&folder).follow_links(true).sort_by_file_name() {
            let entry = entry.map_err(|error| unwalkable(&folder, error))?;
            let path = entry.path();
            if path.is_symlink() && !path.canonicalize().is_ok_and(|target| target.starts_with(&inside)) {
                let message = format!("this link leads out of {DATA_FOLDER}/");
                return Err(FileDiagnostic::new(path, message, "put a copy here in place of the link"));
            }
            let metadata = entry.metadata().map_err(|error| unwalkable(&folder, error))?;
            if !metadata.is_file() && !metadata.is_dir() {
                let message = "this is a pipe, socket or device, not a file";
                return Err(FileDiagnostic::new(path, message, "put an ordinary file here"));
            }
            size += if metadata.is_file() { metadata.len() } else { 0 };
            if files.len() > MOST_ENTRIES || size > MOST_MB << 20 {
                let message = format!(
                    "{DATA_FOLDER}/ is over its limit of {MOST_ENTRIES} files and folders, or {MOST_MB} MB"
                );
                return Err(FileDiagnostic::new(
                    folder,
                    message,
                    "keep only what the cases read; each gets a copy",
                ));
            }
            let bytes = metadata.is_file().then(|| fs::read(path)).transpose();
            files.push(DataFile {
                path: path.strip_prefix(&self.folder).unwrap_or(path).to_owned(),
                bytes: bytes.map_err(|error| unreadable(path, &error))?,
            });
        }
        Ok(files)
    }
}

fn unwalkable(folder: &Path, error: walkdir::Error) -> FileDiagnostic {
    let path = error.path().unwrap_or(folder).to_owned();
    if path.is_symlink() {
        FileDiagnostic::new(
            path,
            "this link leads nowhere, or in a circle",
            "put a file here in place of the link",
        )
    } else {
        unreadable(&path, &error.into())
    }
}
