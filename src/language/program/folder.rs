//! The folder that one case runs in.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use tempfile::TempDir;

use crate::course::{Case, DataFile, Text};
use crate::language::Fault;
use crate::sandbox::Scratch;

/// Dropping it removes the folder.
pub struct CaseFolder(TempDir);

impl CaseFolder {
    /// It has a new name, so nothing that the solution made earlier is written through.
    pub fn new(scratch: &Scratch, data: &[DataFile], case: &Case) -> io::Result<CaseFolder> {
        let folder = tempfile::Builder::new().prefix("case-").tempdir_in(scratch.path())?;
        for DataFile { path, bytes } in data {
            match bytes {
                Some(bytes) => fs::write(folder.path().join(path), bytes)?,
                None => fs::create_dir(folder.path().join(path))?,
            }
        }
        for (path, text) in &case.files {
            let file = folder.path().join(path);
            fs::create_dir_all(file.parent().unwrap_or(folder.path()))?;
            fs::write(file, text)?;
        }
        Ok(CaseFolder(folder))
    }

    /// Within the scratch folder.
    pub fn name(&self) -> String {
        self.0.path().file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Those of the case's expected files that are there. A right one always fits the limit.
    pub fn expected_files(&self, case: &Case, most_bytes: u64) -> Result<BTreeMap<String, String>, Fault> {
        let mut found = BTreeMap::new();
        for (path, expected) in &case.expected_files {
            let most_bytes = most_bytes.max(2 * Text::example(expected).map_or(0, str::len) as u64);
            let Some(bytes) = self.read(path, most_bytes.saturating_add(1)) else { continue };
            if bytes.len() as u64 > most_bytes {
                return Err(Fault::TooManyFiles);
            }
            found.insert(path.clone(), String::from_utf8_lossy(&bytes).into_owned());
        }
        Ok(found)
    }

    /// `None` unless it is an ordinary file, and no link lies on the way to it.
    fn read(&self, path: &str, most_bytes: u64) -> Option<Vec<u8>> {
        let file = self.0.path().join(path);
        let mut way = file.ancestors().take_while(|step| step.starts_with(self.0.path()));
        if way.any(Path::is_symlink) || !file.is_file() {
            return None;
        }
        let mut bytes = Vec::new();
        File::open(file).ok()?.take(most_bytes).read_to_end(&mut bytes).ok()?;
        Some(bytes)
    }
}
