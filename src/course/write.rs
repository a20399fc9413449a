//! Writes a set of new files: all or none, and never over an existing one.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::FileDiagnostic;

/// Contents by relative path.
#[derive(Clone, Debug, Default)]
pub struct NewFiles(BTreeMap<PathBuf, Vec<u8>>);

impl NewFiles {
    pub fn add(&mut self, path: impl Into<PathBuf>, contents: impl Into<Vec<u8>>) {
        self.0.insert(path.into(), contents.into());
    }

    pub fn extend(&mut self, other: NewFiles) {
        self.0.extend(other.0);
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Path, &[u8])> {
        self.0.iter().map(|(path, contents)| (path.as_path(), contents.as_slice()))
    }

    pub fn write(&self, root: &Path) -> Result<(), FileDiagnostic> {
        if let Some(taken) =
            self.0.keys().map(|path| root.join(path)).find(|path| path.symlink_metadata().is_ok())
        {
            return Err(FileDiagnostic::new(
                taken,
                "this file exists, so nothing was written",
                "move it away first",
            ));
        }
        let mut made = Vec::new();
        for (path, contents) in &self.0 {
            let path = root.join(path);
            if let Err(error) = create(&path, contents, &mut made) {
                for path in made.iter().rev() {
                    // Removing a folder fails unless it is empty, so nobody else's file can go with it.
                    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
                }
                return Err(unwritable(&path, &error));
            }
        }
        Ok(())
    }
}

/// Notes each folder and file in `made` as it comes to exist.
fn create(path: &Path, contents: &[u8], made: &mut Vec<PathBuf>) -> io::Result<()> {
    let is_missing = |folder: &&Path| !folder.as_os_str().is_empty() && !folder.exists();
    let missing: Vec<_> = path.ancestors().skip(1).take_while(is_missing).collect();
    for folder in missing.into_iter().rev() {
        fs::create_dir_all(folder)?;
        made.push(folder.to_owned());
    }
    let mut file = File::create_new(path)?;
    made.push(path.to_owned());
    file.write_all(contents)
}

/// In one step, so that neither a watcher nor a crash meets half a file.
pub fn replace_file(path: &Path, contents: &[u8]) -> Result<(), FileDiagnostic> {
    let folder = path.parent().unwrap_or(Path::new("."));
    let write = || {
        fs::create_dir_all(folder)?;
        // Made by hand, it gets the usual permissions and not those of a secret.
        let mut file = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
        file.write_all(contents)?;
        file.persist(path).map(drop).map_err(io::Error::from)
    };
    write().map_err(|error| unwritable(path, &error))
}

pub fn unwritable(path: &Path, error: &io::Error) -> FileDiagnostic {
    let help = "check the folder's permissions and the free space";
    FileDiagnostic::new(path, format!("this cannot be written: {error}"), help)
}
