//! Sorts what one learner handed in into solutions and the rest.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::fingerprint::digest;
use super::syllabus::{SetKata, Syllabus};
use crate::course::{
    COURSE_FILE, KATA_FILE, KATAS_FOLDER, SOLUTIONS_FOLDER, Solutions, is_worth_visiting, kata_of_file,
    read_text,
};
use crate::grade::Task;
use crate::language_id::Language;
use crate::report::class::{Reason, Ungraded};

const MOST_LISTED: usize = 100;
const KATA_PARTS: [&str; 7] = ["kata", "README", "starter", "reference", "support", "mistakes", "feedback"];
/// What `grader init` and an editor put beside the course file.
const PROJECT_FILES: [&str; 4] = ["Cargo.toml", "Cargo.lock", "lib.rs", "hie.yaml"];

pub struct Submission<'a> {
    /// In course order.
    pub answers: Vec<Answer<'a>>,
    pub ungraded: Vec<Ungraded>,
    /// How many further files were not graded.
    pub unlisted: usize,
}

pub struct Answer<'a> {
    pub task: Task<'a>,
    /// From the learner's folder.
    pub file: String,
    /// Of everything that the result depends on.
    pub fingerprint: String,
}

impl<'a> Submission<'a> {
    /// `folder` has no links in its path.
    pub fn read(folder: &Path, syllabus: &Syllabus<'a>) -> Submission<'a> {
        let (mut candidates, mut others) = (BTreeMap::<_, Vec<PathBuf>>::new(), Vec::new());
        for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_own_work) {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) if entry.path_is_symlink() && !leads_within(entry.path(), folder) => {
                    others.push((entry.into_path(), Some(Reason::Link)));
                }
                Ok(entry) => match syllabus.answered_by(entry.path()) {
                    Some(kata) => candidates.entry(kata).or_default().push(entry.into_path()),
                    None => others.push((entry.into_path(), None)),
                },
                Err(error) => {
                    let cause = error.io_error().map(ToString::to_string).unwrap_or_default();
                    others.push((error.path().unwrap_or(folder).to_owned(), Some(Reason::Unreadable(cause))));
                }
            }
        }
        let mut answers = Vec::new();
        for ((place, language), files) in candidates {
            let kata = &syllabus.katas[place];
            let (rivals, outranked) = drafts(kata, language, files, folder);
            answers.extend(answer(kata, language, rivals, folder));
            others.extend(outranked.into_iter().map(|draft| (draft.file, Some(Reason::Outranked))));
        }

        // What may hide an answer comes first, so that it is never cut off.
        others.sort_by_key(|(file, reason)| {
            (!matches!(reason, Some(Reason::Unreadable(_))), Language::of_file(file).is_none())
        });
        let unlisted = others.len().saturating_sub(MOST_LISTED);
        let ungraded = others.into_iter().take(MOST_LISTED).map(|(file, reason)| Ungraded {
            reason: reason.unwrap_or_else(|| why_unmatched(&file, &syllabus.course.ids)),
            file: relative(&file, folder),
        });
        Submission { answers, ungraded: ungraded.collect(), unlisted }
    }
}

/// A file that is named after a kata, and is not its starter.
struct Draft {
    file: PathBuf,
    /// A digest, or why the file cannot be read.
    content: String,
}

/// Those that could be the answer, and those that give way to one in `solutions/`, which is the one that
/// the learner's own `grader check` graded. Copies count once.
fn drafts(
    kata: &SetKata,
    language: Language,
    mut files: Vec<PathBuf>,
    folder: &Path,
) -> (Vec<Draft>, Vec<Draft>) {
    let is_in_place = |file: &Path| {
        file.strip_prefix(folder).is_ok_and(|within| within.iter().any(|part| part == SOLUTIONS_FOLDER))
    };
    files.sort_by_key(|file| !is_in_place(file));
    let (mut seen, mut drafts) = (BTreeSet::new(), Vec::new());
    for file in files {
        let content = match read_text(&file) {
            Ok(source) if kata.is_starter(language, &source) => continue,
            Ok(source) => digest([source]),
            Err(problem) => problem.message,
        };
        if seen.insert(content.clone()) {
            drafts.push(Draft { file, content });
        }
    }
    let is_any_in_place = drafts.iter().any(|draft| is_in_place(&draft.file));
    drafts.into_iter().partition(|draft| is_in_place(&draft.file) || !is_any_in_place)
}

fn answer<'a>(
    kata: &SetKata<'a>,
    language: Language,
    rivals: Vec<Draft>,
    folder: &Path,
) -> Option<Answer<'a>> {
    let (entry, name) = (kata.entry, relative(&rivals.first()?.file, folder));
    let mut parts = vec![env!("CARGO_PKG_VERSION").to_owned(), kata.fingerprint.clone()];
    parts.extend(rivals.iter().flat_map(|draft| [relative(&draft.file, folder), draft.content.clone()]));
    let rivals = rivals.into_iter().map(|draft| draft.file);
    let solutions = Solutions::of_files(rivals, std::slice::from_ref(&entry.id));
    let file = solutions.get(&entry.id, language).map(|found| found.map(Path::to_owned));
    Some(Answer { task: Task { entry, language, file }, file: name, fingerprint: digest(parts) })
}

fn relative(file: &Path, folder: &Path) -> String {
    let within = file.strip_prefix(folder).ok().filter(|within| *within != Path::new(""));
    within.unwrap_or(Path::new(".")).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// Leaves out litter, and the learner's copy of the course.
fn is_own_work(entry: &DirEntry) -> bool {
    let path = entry.path();
    let stem = path.file_stem().unwrap_or_default();
    let is_part_of_a_kata =
        KATA_PARTS.iter().any(|name| stem == *name) && path.with_file_name(KATA_FILE).exists();
    let is_topic_introduction = path.ends_with("README.md")
        && path.ancestors().take(entry.depth()).any(|folder| folder.ends_with(KATAS_FOLDER));
    let is_of_the_project =
        PROJECT_FILES.iter().any(|name| path.ends_with(name)) && path.with_file_name(COURSE_FILE).exists();
    let is_of_the_course =
        is_part_of_a_kata || is_topic_introduction || is_of_the_project || path.ends_with(COURSE_FILE);
    entry.depth() == 0 || (is_worth_visiting(entry) && !is_of_the_course)
}

fn leads_within(link: &Path, folder: &Path) -> bool {
    link.canonicalize().is_ok_and(|target| target.starts_with(folder) && target.is_file())
}

fn why_unmatched(file: &Path, ids: &[String]) -> Reason {
    match Language::of_file(file).filter(|_| kata_of_file(file, ids).is_some()) {
        Some(language) => Reason::OtherLanguage(language),
        None => Reason::NoKata(
            Solutions::of_files([file.to_owned()], ids).warnings.pop().map(|warning| warning.help),
        ),
    }
}
