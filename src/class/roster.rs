//! The learners in a folder of submissions.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use crate::cache::Cache;
use crate::course::Problem;

pub struct Roster {
    /// In order of name.
    pub learners: Vec<Learner>,
    /// Loose files, and links, which could lead to anybody's work.
    pub strays: Vec<String>,
}

pub struct Learner {
    pub name: String,
    /// Has no links in its path.
    pub folder: PathBuf,
}

impl Roster {
    /// The results, the course and the cache may lie among the learners' folders.
    pub fn read(submissions: &Path, out: &Path, course: &Path) -> Result<Roster, Problem> {
        let help = "name a folder that has one subfolder for each learner";
        let unreadable =
            |error| Problem::new(submissions, format!("the submissions cannot be read: {error}"), help);
        let root = submissions.canonicalize().map_err(unreadable)?;
        let [out_folder, course] = [out, course].map(resolved);
        if out_folder.starts_with(&root) && out_folder.parent() != Some(&root) {
            let message = "the results would be mixed with the submissions";
            return Err(Problem::new(out, message, "give --out a folder of its own"));
        }

        let cache = Cache::open().folder().map(resolved);
        let mut roster = Roster { learners: Vec::new(), strays: Vec::new() };
        for entry in fs::read_dir(&root).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let (name, path) = (name_of(&entry.file_name()), entry.path());
            let is_ours = path == out_folder || path == course || Some(&path) == cache.as_ref();
            if name.starts_with('.') || name == "__MACOSX" || is_ours {
                continue;
            }
            if let Some(cache) = cache.as_ref().filter(|cache| cache.starts_with(&path)) {
                let message = "the cache lies in a submission, so its results could be forged";
                return Err(Problem::new(cache, message, "set GRADER_CACHE_DIR to a folder of your own"));
            }
            if entry.file_type().map_err(unreadable)?.is_dir() {
                roster.learners.push(Learner { name, folder: path });
            } else {
                roster.strays.push(name);
            }
        }
        if roster.learners.is_empty() {
            return Err(Problem::new(submissions, "there is no learner's folder here", help));
        }
        roster.learners.sort_by(|a, b| a.name.cmp(&b.name));
        roster.strays.sort();
        Ok(roster)
    }
}

/// Without links, as far as the path exists.
pub(super) fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let real = |start: &Path| Some(start.canonicalize().ok()?.join(path.strip_prefix(start).ok()?));
    path.ancestors().find_map(real).unwrap_or_else(|| path.clone())
}

/// Spells out bytes that are not UTF-8, so that two such names stay apart.
fn name_of(name: &OsStr) -> String {
    let chunks = name.as_encoded_bytes().utf8_chunks();
    chunks.map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii())).collect()
}
