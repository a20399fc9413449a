//! The learners in a platform's download, or in a folder of submissions, and the files of each.

mod archive;
mod files;
mod handin;
mod layout;
mod limits;
mod names;
mod platforms;
mod tree;
mod zip;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub use files::{Content, File, source_name};
pub use names::legacy_encoding;

use super::outputs::ANSWERS;
use crate::cache::Cache;
use crate::course::{Course, FileDiagnostic};
use crate::report::class::{Layout, Person};
use handin::HandIn;
use layout::{Found, Search};
use tree::Tree;

pub struct Download {
    pub layout: Layout,
    /// The folders around the learners', outermost first.
    pub wrappers: Vec<String>,
    /// In order of name.
    pub learners: Vec<Learner>,
    /// Loose files, and links, which could lead to anybody's work.
    pub strays: Vec<String>,
    tree: Tree,
}

pub struct Learner {
    /// Unique in the class.
    pub name: String,
    pub person: Person,
    /// The latest first.
    hand_ins: Vec<HandIn>,
}

/// What a learner handed in at one time: each file, with its version.
pub type Upload = Vec<(File, u64)>;

impl Download {
    /// The results, the course and the cache may lie among the learners' folders.
    pub fn open(submissions: &Path, out: &Path, course: &Course) -> Result<Download, FileDiagnostic> {
        let help =
            "name a platform's download, zipped or not, or a folder with one subfolder for each learner";
        let unreadable = |error| {
            FileDiagnostic::new(submissions, format!("the submissions cannot be read: {error}"), help)
        };
        let root = submissions.canonicalize().map_err(unreadable)?;
        let out_folder = resolved(out);
        let is_inside = out_folder.starts_with(&root) && out_folder.parent() != Some(&root);
        if is_inside || root.starts_with(out_folder.join(ANSWERS)) {
            let message = "the results would be mixed with the submissions";
            return Err(FileDiagnostic::new(out, message, "give --out a folder of its own"));
        }
        let cache = Cache::open().folder().map(resolved);
        let ours: Vec<_> = [out_folder, resolved(&course.root)].into_iter().chain(cache.clone()).collect();
        let (tree, top) = Tree::open(&root).map_err(unreadable)?;
        let Found { layout, hand_ins, mut strays, wrappers } =
            Search { tree: &tree, course, ours: &ours }.find(&top).map_err(unreadable)?;
        let mut folders = hand_ins.iter().filter_map(|each| each.node.on_disk());
        if let Some(cache) = cache.filter(|cache| folders.any(|folder| cache.starts_with(folder))) {
            let message = "the cache lies in a submission, so its results could be forged";
            return Err(FileDiagnostic::new(cache, message, "set GRADER_CACHE_DIR to a folder of your own"));
        }
        // The folder that the download was saved in may have been named in place of the zip.
        if let ([only], Layout::Folders) = (&hand_ins[..], layout)
            && let Some(zip) = only.node.on_disk().filter(|path| path.is_file())
            && let Ok(inner) = Download::open(zip, out, course)
            && inner.layout != Layout::Folders
        {
            return Ok(inner);
        }
        if hand_ins.is_empty() {
            return Err(FileDiagnostic::new(submissions, "there is no learner's folder here", help));
        }
        strays.sort();
        Ok(Download { layout, wrappers, learners: learners(hand_ins), strays, tree })
    }

    /// The latest first. Each is read only when it is asked for.
    pub fn uploads(&self, learner: &Learner) -> impl Iterator<Item = Upload> {
        let has_several_folders =
            |upload: &[HandIn]| upload.iter().filter(|each| each.is_whole()).count() > 1;
        learner.hand_ins.chunk_by(|a, b| a.time == b.time).map(move |upload| {
            let files = upload.iter().filter_map(|each| {
                let name = if each.is_whole() && has_several_folders(upload) {
                    &each.node.name
                } else {
                    each.name.as_ref()?
                };
                Some(files::gather(&self.tree, name, &each.node).into_iter().map(|file| (file, each.version)))
            });
            files.flatten().collect()
        })
    }
}

/// One for each person.
fn learners(hand_ins: Vec<HandIn>) -> Vec<Learner> {
    let mut accounts = BTreeMap::<String, Vec<HandIn>>::new();
    for each in hand_ins {
        accounts.entry(each.account.clone()).or_default().push(each);
    }
    let mut learners = BTreeMap::new();
    for (account, mut hand_ins) in accounts {
        if hand_ins.iter().any(|each| each.time.is_empty()) {
            hand_ins.iter_mut().for_each(|each| each.time.clear());
        }
        hand_ins.sort_by_key(|each| (Reverse(each.time.clone()), !each.is_whole()));
        let folders = hand_ins.iter().filter(|each| each.node.is_folder());
        let mut aliases: Vec<_> = folders.map(|each| each.node.exact_name.clone()).collect();
        let mut name = if aliases.is_empty() { hand_ins[0].label.clone() } else { aliases.remove(0) };
        while learners.contains_key(&name) {
            name += "+";
        }
        let (members, is_late) = (hand_ins[0].members.clone(), hand_ins.iter().any(|each| each.is_late));
        let person = Person { account, members, is_late, has_namesake: false, aliases };
        learners.insert(name.clone(), Learner { name, person, hand_ins });
    }
    let mut bearers = BTreeMap::<_, usize>::new();
    learners.values().for_each(|each| *bearers.entry(each.person.name()).or_default() += 1);
    learners.values_mut().for_each(|each| each.person.has_namesake = bearers[&each.person.name()] > 1);
    learners.into_values().collect()
}

/// Without links, as far as the path exists.
pub fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let real = |start: &Path| Some(start.canonicalize().ok()?.join(path.strip_prefix(start).ok()?));
    path.ancestors().find_map(real).unwrap_or_else(|| path.clone())
}
