//! Brings a folder's files up to date, telling what `init` wrote from what the learner changed.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

use super::files;
use crate::course::{FileDiagnostic, KATAS_FOLDER, NewFiles, replace_file};
use crate::language::editor::portable;

/// The digest of each file as `init` wrote it, by its path from the root.
pub type Digests = BTreeMap<String, String>;

/// What to do with a file that the learner has changed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IfEdited {
    Leave,
    ReplaceAndKeepCopy,
}

#[derive(Default)]
pub struct Changes {
    /// How many files were added, replaced or removed.
    pub files: usize,
    /// Each edited file of the course that had to go, with its copy.
    pub copies: Vec<(PathBuf, PathBuf)>,
    /// The edited files that stay.
    pub left_alone: Vec<PathBuf>,
}

pub struct Update<'a> {
    root: &'a Path,
    before: &'a Digests,
    pub after: Digests,
    pub changes: Changes,
}

impl<'a> Update<'a> {
    pub fn new(root: &'a Path, before: &'a Digests) -> Update<'a> {
        Update { root, before, after: Digests::new(), changes: Changes::default() }
    }

    pub fn write(&mut self, wanted: &NewFiles, if_edited: IfEdited) -> Result<(), FileDiagnostic> {
        for (within, contents) in wanted.iter() {
            let (name, path) = (portable(within), self.root.join(within));
            self.after.insert(name.clone(), digest(contents));
            let present = match files::read_bytes(&path) {
                Err(_) if if_edited == IfEdited::Leave => continue,
                present => present?,
            };
            match present {
                Some(present) if present == contents => continue,
                Some(present) if self.is_edited(&name, &present) => match if_edited {
                    IfEdited::Leave => {
                        self.changes.left_alone.push(path);
                        continue;
                    }
                    IfEdited::ReplaceAndKeepCopy => self.keep_copy(&path, &present)?,
                },
                _ => {}
            }
            replace_file(&path, contents)?;
            self.changes.files += 1;
        }
        Ok(())
    }

    /// Removes what was written earlier and is no longer wanted. Outside the katas, an edited file stays.
    pub fn remove_stale(&mut self) -> Result<(), FileDiagnostic> {
        for name in self.before.keys() {
            let within = Path::new(name);
            if self.after.contains_key(name) || !within.components().all(is_plain_name) {
                continue;
            }
            let path = self.root.join(within);
            let Ok(Some(present)) = files::read_bytes(&path) else { continue };
            if self.is_edited(name, &present) {
                if !within.starts_with(KATAS_FOLDER) {
                    continue;
                }
                self.keep_copy(&path, &present)?;
            }
            files::remove(&path)?;
            self.changes.files += 1;
            // Only an empty folder can be removed, and the root is not empty.
            let _ = path.ancestors().skip(1).try_for_each(fs::remove_dir);
        }
        Ok(())
    }

    fn is_edited(&self, name: &str, present: &[u8]) -> bool {
        self.before.get(name) != Some(&digest(present))
    }

    fn keep_copy(&mut self, path: &Path, contents: &[u8]) -> Result<(), FileDiagnostic> {
        self.changes.copies.push((path.to_owned(), files::keep_copy(self.root, path, contents)?));
        Ok(())
    }
}

fn is_plain_name(component: Component) -> bool {
    matches!(component, Component::Normal(_))
}

fn digest(contents: &[u8]) -> String {
    blake3::hash(contents).to_hex()[..32].to_owned()
}
