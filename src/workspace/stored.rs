//! The small JSON files that `grader` keeps in a course, each with a format version.

use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{STATE_FOLDER, files};
use crate::course::{FileDiagnostic, replace_file};

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    format: u32,
    #[serde(flatten)]
    content: T,
}

/// Never a learner's work, so a damaged file counts as a missing one.
pub trait Stored: Serialize + DeserializeOwned {
    const NAME: &str;

    fn load(root: &Path) -> Result<Option<Self>, FileDiagnostic> {
        let file = path(root, Self::NAME);
        let Some(bytes) = files::read_bytes(&file)? else { return Ok(None) };
        if let Ok(Versioned { format, content: () }) = serde_json::from_slice(&bytes)
            && format > FORMAT
        {
            let message = format!("a newer grader wrote this file, in format {format}");
            return Err(FileDiagnostic::new(file, message, "update grader, or delete the file"));
        }
        Ok(serde_json::from_slice(&bytes).ok().map(|stored: Versioned<Self>| stored.content))
    }

    fn save(&self, root: &Path) -> Result<(), FileDiagnostic> {
        let file = path(root, Self::NAME);
        let text =
            serde_json::to_string_pretty(&Versioned { format: FORMAT, content: self }).map_err(|error| {
                FileDiagnostic::new(&file, error.to_string(), "use only Unicode in file names")
            })?;
        replace_file(&file, (text + "\n").as_bytes())
    }
}

fn path(root: &Path, name: &str) -> PathBuf {
    root.join(STATE_FOLDER).join(name)
}
