//! What a language needs to know to write the project files of a learner's editor.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use crate::course::Kata;

/// One solution in a learner's folder.
pub struct Answer<'a> {
    pub kata: &'a Kata,
    /// From the course's root. `None` if there is no file yet.
    pub path: Option<PathBuf>,
    pub starter: Option<String>,
    /// Whether the starter has modules, which lie in a folder named like `path`.
    pub has_modules: bool,
}

impl Answer<'_> {
    /// A file of the course, as a project file names it.
    pub fn within_course(&self, path: &Path) -> String {
        portable(path.strip_prefix(&self.kata.course_root).unwrap_or(path))
    }
}

/// With forward slashes, so that the folder can move between systems.
pub fn portable(path: &Path) -> String {
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}
