//! From a learner's files to a report.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::{Instant, SystemTime};

use super::answers::read_answer;
use super::outcome::{GradeError, Grading, KataResult, Report, Verdict};
use super::sheet::assemble;
use super::{Grader, KataSources, score};
use crate::course::{Course, Entry, FileDiagnostic, Solutions, read_text};
use crate::language::{BuildFailure, Session, UNDECLARED_PACKAGE};
use crate::language_id::Language;
use crate::parallel::in_parallel;
use crate::source::Source;

/// One kata in one language.
#[derive(Clone, Debug)]
pub struct Task<'a> {
    pub entry: &'a Entry,
    pub language: Language,
    /// The solution, or why it cannot be told which file that is.
    pub file: Option<Result<PathBuf, FileDiagnostic>>,
    /// Where the learner's answers are, if that is not the course's own folder for them.
    folder: Option<PathBuf>,
    /// The solution, if it has been read already.
    source: Option<Source>,
    /// Shared with the kata's other languages, so that the files are read once.
    kata_sources: Arc<OnceLock<Result<KataSources<'a>, FileDiagnostic>>>,
}

impl<'a> Task<'a> {
    pub fn new(
        entry: &'a Entry,
        language: Language,
        file: Option<Result<PathBuf, FileDiagnostic>>,
    ) -> Task<'a> {
        Task { entry, language, file, folder: None, source: None, kata_sources: Arc::default() }
    }

    pub fn with_file(&self, file: Option<Result<PathBuf, FileDiagnostic>>) -> Task<'a> {
        Task { file, source: None, ..self.clone() }
    }

    /// For a solution that is not on disk as it stands, such as one from an archive.
    pub fn with_source(self, source: Source) -> Task<'a> {
        Task { source: Some(source), ..self }
    }

    /// The root file with the modules that it reaches. `None` if there is no file.
    pub fn source(&self) -> Option<Result<Source, FileDiagnostic>> {
        Some(self.file.clone()?.and_then(|file| self.read(&file)))
    }

    fn read(&self, file: &Path) -> Result<Source, FileDiagnostic> {
        let Ok(kata_sources) = self.kata_sources() else {
            return self.source.clone().map_or_else(|| read_text(file).map(Source::single), Ok);
        };
        let (given, course_root) =
            (&kata_sources.sources(self.language).given, &kata_sources.kata.course_root);
        let from_disk = || read_answer(self.language, file, given, course_root, self.folder.as_deref());
        Ok(kata_sources.detached(self.language, self.source.clone().map_or_else(from_disk, Ok)?))
    }

    pub fn kata_sources(&self) -> Result<&KataSources<'a>, FileDiagnostic> {
        let read = || KataSources::read(self.entry.kata.as_ref().map_err(|problems| problems[0].clone())?);
        self.kata_sources.get_or_init(read).as_ref().map_err(FileDiagnostic::clone)
    }

    /// Whether there is a file, and it is not the untouched starter.
    pub fn is_started(&self) -> bool {
        let is_starter =
            |source: &Source| self.kata_sources().is_ok_and(|it| it.is_starter(self.language, source));
        self.source().is_some_and(|source| !source.is_ok_and(|source| is_starter(&source)))
    }
}

pub fn saved_at(file: &Path) -> Option<SystemTime> {
    file.metadata().ok()?.modified().ok()
}

/// One for each kata and each of `languages` that it is set in, in course order.
pub fn tasks<'a>(course: &'a Course, languages: &[Language], solutions: &Solutions) -> Vec<Task<'a>> {
    let mut tasks = Vec::new();
    for entry in &course.entries {
        let kata_sources = Arc::default();
        for &language in course.languages.iter().filter(|language| languages.contains(language)) {
            if entry.kata.as_ref().map_or(true, |kata| kata.tracks.contains_key(&language)) {
                let file = solutions.get(&entry.id, language).map(|found| found.map(Path::to_owned));
                tasks.push(Task {
                    entry,
                    language,
                    file,
                    folder: solutions.folder.clone(),
                    source: None,
                    kata_sources: Arc::clone(&kata_sources),
                });
            }
        }
    }
    tasks
}

impl Grader {
    /// Has `grade` do one learner's tasks, in parallel.
    pub fn report(
        &self,
        course: &Course,
        tasks: &[Task],
        grade: impl Fn(&Task) -> KataResult + Sync,
    ) -> Report {
        // The file that was saved last is the likeliest to need its compiler, so it starts first.
        let mut queue = Vec::from_iter(tasks.iter().enumerate());
        queue.sort_by_cached_key(|(_, task)| {
            Reverse(task.file.as_ref().and_then(|file| saved_at(file.as_ref().ok()?)))
        });
        let mut results = in_parallel(&queue, |(place, task)| (*place, grade(task)));
        results.sort_by_key(|(place, _)| *place);
        let warnings = results.iter().flat_map(|(_, result)| undeclared_packages(result)).collect();
        let mut entries: Vec<_> = tasks.iter().map(|task| task.entry).collect();
        entries.dedup_by(|a, b| a.id == b.id);
        Report {
            course_title: course.title.clone(),
            course_root: course.root.clone(),
            seed: self.settings.seed,
            results: results.into_iter().map(|(_, result)| result).collect(),
            problems: entries
                .iter()
                .filter_map(|entry| entry.kata.as_ref().err())
                .flatten()
                .cloned()
                .collect(),
            warnings,
        }
    }

    pub fn grade(&self, task: &Task, session: &Session) -> KataResult {
        self.grade_in_steps(task, session, |_| ())
    }

    /// `on_failure` gets a fresh failure as soon as its verdict is known, before its note and its likely cause.
    pub fn grade_in_steps(
        &self,
        task: &Task,
        session: &Session,
        on_failure: impl Fn(KataResult) + Sync,
    ) -> KataResult {
        let (start, Task { entry, language, .. }) = (Instant::now(), task);
        let source = task.source();
        let text = source.as_ref().and_then(|source| source.as_ref().ok());
        let kata = entry.kata.as_ref();
        // Most katas have no solution, and need none of their files read.
        let kata_sources = match (kata, &source) {
            (Ok(_), None) => Ok(None),
            _ => task.kata_sources().map(Some),
        };
        let is_starter = |text| matches!(kata_sources, Ok(Some(it)) if it.is_starter(*language, text));
        let started = source.is_some() && !text.is_some_and(is_starter);
        let result = |grading: Grading| {
            let kata = kata.ok();
            let partial_credit = self.settings.partial_credit;
            let grading = match kata.filter(|_| grading.parts.is_empty()) {
                Some(kata) => assemble(kata, *language, vec![grading.into()], partial_credit),
                None => grading,
            };
            let points = kata.map_or(1.0, |kata| kata.points_in(*language));
            let reference =
                kata.filter(|_| grading.verdict == Verdict::Pass).map(|kata| kata.reference(*language));
            KataResult {
                kata: entry.id.clone(),
                title: kata.map_or(&entry.id, |kata| &kata.title).clone(),
                topic: entry.topic.clone(),
                language: *language,
                compiler: self.toolchain(*language).ok().map(|it| it.installation().version.clone()),
                file: task.file.clone().map(|file| file.unwrap_or_else(|problem| problem.file)),
                started,
                points,
                score: score::earned(&grading, points, partial_credit),
                hints: kata.and_then(|kata| kata.tracks.get(language)).map_or(0, |track| track.hints.len()),
                reference: reference.filter(|file| file.exists()),
                source: text.map_or("", Source::root).to_owned(),
                modules: text.map(|source| source.modules().to_vec()).unwrap_or_default(),
                milliseconds: u64::try_from(start.elapsed().as_millis()).unwrap_or(u64::MAX),
                grading,
            }
        };
        result(match (&kata_sources, &source) {
            (Err(problem), _) => GradeError::Course(problem.clone()).into(),
            _ if let Err(obstacle) = self.toolchain(*language) => obstacle.into(),
            (Ok(Some(kata_sources)), Some(Ok(source))) if started => {
                self.grade_source_in_steps(kata_sources, *language, source, session, &|early| {
                    on_failure(result(early))
                })
            }
            (_, Some(Err(problem))) => refused(problem),
            _ => Grading::new(Verdict::NotStarted),
        })
    }
}

fn refused(problem: &FileDiagnostic) -> Grading {
    let failure = BuildFailure::Refused { reason: problem.message.clone(), help: problem.help.clone() };
    Grading::unbuilt(failure, Vec::new())
}

/// A compiler's warnings are shown only beside a failure, and this one matters most after a pass.
fn undeclared_packages(result: &KataResult) -> Vec<FileDiagnostic> {
    let warnings =
        result.grading.compiler.iter().filter(|found| found.code.as_deref() == Some(UNDECLARED_PACKAGE));
    let help = "do without it, or have the course list it under `packages` in [haskell]";
    warnings
        .map(|found| FileDiagnostic::new(result.file.clone().unwrap_or_default(), &found.summary, help))
        .collect()
}
