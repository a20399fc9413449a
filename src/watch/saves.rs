//! Tells which files have changed, once whoever changes them has finished.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use walkdir::WalkDir;

use crate::course::{COURSE_FILE, KATAS_FOLDER, SOLUTIONS_FOLDER, holds_no_solution, is_worth_visiting};
use crate::language_id::Language;

const SOLUTIONS_POLL: Duration = Duration::from_millis(400);
const KATAS_POLL: Duration = Duration::from_secs(2);
const TICK: Duration = Duration::from_millis(20);

/// How long a file must stay as it is, when nothing says that its writer is done.
const SHORT_REST: Duration = Duration::from_millis(40);
/// The same for a file that is empty, gone or oddly named, as it is midway through many editors' saves.
const LONG_REST: Duration = Duration::from_secs(1);
/// The same for a file that is still open.
const LONGEST_REST: Duration = Duration::from_secs(3);

const LARGEST_READ: u64 = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Writer {
    Unknown,
    Busy,
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
    /// For solutions only. Clocks are too coarse to tell two quick saves apart.
    digest: Option<blake3::Hash>,
}

struct Change {
    stamp: Option<Stamp>,
    since: Instant,
    writer: Writer,
}

/// A file that was written, made or removed.
pub struct Saved {
    pub file: PathBuf,
    pub is_created: bool,
}

pub struct Saves {
    solutions: PathBuf,
    katas: PathBuf,
    settings: PathBuf,
    known: HashMap<PathBuf, Stamp>,
    changing: BTreeMap<PathBuf, Change>,
    next_solutions_poll: Instant,
    next_katas_poll: Instant,
}

impl Saves {
    pub fn new(root: &Path) -> Saves {
        let mut saves = Saves {
            solutions: root.join(SOLUTIONS_FOLDER),
            katas: root.join(KATAS_FOLDER),
            settings: root.join(COURSE_FILE),
            known: HashMap::new(),
            changing: BTreeMap::new(),
            next_solutions_poll: Instant::now() + SOLUTIONS_POLL,
            next_katas_poll: Instant::now() + KATAS_POLL,
        };
        let files = [&saves.solutions, &saves.katas, &saves.settings].map(|place| saves.files_in(place));
        let stamped =
            files.into_iter().flatten().filter_map(|file| Some((file.clone(), saves.stamp(&file)?)));
        saves.known = stamped.collect();
        saves
    }

    /// As they were when each last settled.
    pub fn solution_files(&self) -> Vec<PathBuf> {
        self.known_in(&self.solutions).cloned().collect()
    }

    fn known_in(&self, place: &Path) -> impl Iterator<Item = &PathBuf> {
        // Bytes are quicker to compare than components, and this runs at each save.
        let start = place.as_os_str().as_encoded_bytes();
        self.known.keys().filter(move |file| {
            file.as_os_str().as_encoded_bytes().starts_with(start) && file.starts_with(place)
        })
    }

    pub fn notice(&mut self, file: &Path, writer: Writer) {
        if self.matters(file) {
            let unseen = || Change { stamp: None, since: Instant::now(), writer };
            let change = self.changing.entry(file.to_owned()).or_insert_with(unseen);
            if writer != Writer::Unknown {
                change.writer = writer;
            }
        }
    }

    /// Looks at the file now, since its event may still be on the way.
    fn is_changing(&mut self, file: &Path) -> bool {
        if !self.changing.contains_key(file) && self.stamp(file) != self.known.get(file).copied() {
            self.notice(file, Writer::Unknown);
        }
        self.changing.contains_key(file)
    }

    pub fn poll_soon(&mut self) {
        self.next_solutions_poll = self.next_solutions_poll.min(Instant::now() + TICK);
        self.next_katas_poll = self.next_katas_poll.min(Instant::now() + TICK);
    }

    pub fn time_to_next_look(&self) -> Duration {
        let poll =
            self.next_solutions_poll.min(self.next_katas_poll).saturating_duration_since(Instant::now());
        if self.changing.is_empty() { poll } else { poll.min(TICK) }
    }

    pub fn is_any_changing<'a>(&mut self, mut files: impl Iterator<Item = &'a Path>) -> bool {
        files.any(|file| self.is_changing(file))
    }

    /// The files that have come to rest in a new state. `is_answer` tells those that are known to be graded.
    pub fn settled(&mut self, is_answer: impl Fn(&Path) -> bool) -> Vec<Saved> {
        // A save that is known to be complete does not wait for a poll.
        let is_ready = |(file, change): (&PathBuf, &Change)| {
            change.writer == Writer::Done
                && change.since.elapsed() < TICK
                && file.starts_with(&self.solutions)
                && is_answer(file)
        };
        if !self.changing.iter().any(is_ready) {
            self.poll_if_due();
        }
        let mut settled = Vec::new();
        for (file, mut change) in std::mem::take(&mut self.changing) {
            let stamp = self.stamp(&file);
            if stamp != change.stamp {
                change = Change { stamp, since: Instant::now(), ..change };
            }
            let is_new = stamp != self.known.get(&file).copied();
            if (is_new || change.writer == Writer::Busy)
                && change.since.elapsed() < self.rest(&file, &change, is_answer(&file))
            {
                self.changing.insert(file, change);
            } else if is_new {
                let before = match stamp {
                    Some(stamp) => self.known.insert(file.clone(), stamp),
                    None => self.known.remove(&file),
                };
                settled.push(Saved { file, is_created: before.is_none() });
            }
        }
        settled
    }

    fn rest(&self, file: &Path, change: &Change, is_answer: bool) -> Duration {
        let is_solution = file.starts_with(&self.solutions);
        match change.writer {
            Writer::Busy => LONGEST_REST,
            _ if change.stamp.is_none_or(|stamp| stamp.length == 0) => LONG_REST,
            _ if is_solution && !is_answer => LONG_REST,
            Writer::Done if is_solution => Duration::ZERO,
            _ => SHORT_REST,
        }
    }

    fn poll_if_due(&mut self) {
        if Instant::now() >= self.next_solutions_poll {
            self.poll(&self.solutions.clone());
            self.next_solutions_poll = Instant::now() + SOLUTIONS_POLL;
        }
        if Instant::now() >= self.next_katas_poll {
            self.poll(&self.katas.clone());
            self.poll(&self.settings.clone());
            self.next_katas_poll = Instant::now() + KATAS_POLL;
        }
    }

    fn poll(&mut self, place: &Path) {
        let mut files = self.files_in(place);
        files.extend(self.known_in(place).cloned());
        for file in files {
            self.is_changing(&file);
        }
    }

    fn files_in(&self, place: &Path) -> HashSet<PathBuf> {
        let is_course = place != self.solutions;
        let walk = WalkDir::new(place).follow_links(is_course).into_iter();
        let entries = walk.filter_entry(|entry| is_course || is_worth_visiting(entry)).flatten();
        let files = entries.filter(|entry| !entry.file_type().is_dir()).map(|entry| entry.into_path());
        files.filter(|file| self.matters(file)).collect()
    }

    fn matters(&self, file: &Path) -> bool {
        let is_in = |folder: &Path| {
            file.strip_prefix(folder).is_ok_and(|within| !within.iter().any(holds_no_solution))
        };
        // A solution that is saved as text gets a warning.
        let is_text = file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("txt"));
        file == self.settings
            || is_in(&self.katas)
            || (is_in(&self.solutions) && (Language::of_file(file).is_some() || is_text))
    }

    fn stamp(&self, file: &Path) -> Option<Stamp> {
        let metadata = fs::metadata(file).or_else(|_| file.symlink_metadata()).ok()?;
        let is_read =
            metadata.is_file() && metadata.len() <= LARGEST_READ && file.starts_with(&self.solutions);
        let content = is_read.then(|| fs::read(file).ok()).flatten();
        Some(Stamp {
            modified: metadata.modified().ok(),
            length: content.as_ref().map_or(metadata.len(), |content| content.len() as u64),
            digest: content.map(|content| blake3::hash(&content)),
        })
    }
}
