//! A course, its solution files and the latest result of each exercise.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::course::{COURSE_FILE, Course, Entry, FileDiagnostic, Solutions, kata_of_file};
use crate::grade::only_answers;
use crate::grade::outcome::{KataResult, Report, Verdict};
use crate::grade::tasks;
use crate::language_id::Language;
use crate::workspace::{Exercise, Route, Stage, Status, usual_path};

pub struct CourseState {
    pub course: Arc<Course>,
    pub languages: Vec<Language>,
    pub route: Route,
    /// Why the course could not be opened again. It stays as it was until it can.
    pub fault: Option<FileDiagnostic>,
    pub warnings: Vec<FileDiagnostic>,
    pub(super) solutions: Solutions,
    language_flag: Option<Language>,
    results: HashMap<Exercise, KataResult>,
    /// Those whose result is an early one.
    pending: HashSet<Exercise>,
}

impl CourseState {
    pub(super) fn new(
        course: Course,
        language_flag: Option<Language>,
        files: Vec<PathBuf>,
    ) -> Result<CourseState, FileDiagnostic> {
        let languages = course.chosen_languages(language_flag)?;
        let solutions = answers_among(files, &course);
        let route = Route::new(&tasks(&course, &languages, &solutions));
        if route.in_order.is_empty() {
            return Err(course.no_katas(&languages));
        }
        Ok(CourseState {
            course: Arc::new(course),
            languages,
            route,
            fault: None,
            warnings: Vec::new(),
            solutions,
            language_flag,
            results: HashMap::new(),
            pending: HashSet::new(),
        })
    }

    pub fn entry(&self, exercise: &Exercise) -> Option<&Entry> {
        self.course.entries.iter().find(|entry| entry.id == exercise.kata)
    }

    pub fn file(&self, exercise: &Exercise) -> Option<&Path> {
        self.solutions.get(&exercise.kata, exercise.language)?.ok()
    }

    /// Where the solution is, or else where it goes.
    pub fn path(&self, exercise: &Exercise) -> PathBuf {
        let usual = || self.course.root.join(usual_path(&exercise.kata, exercise.language));
        self.file(exercise).map_or_else(usual, Into::into)
    }

    /// The solution's file, and the modules that it reached when it was last graded.
    pub fn files(&self, exercise: &Exercise) -> impl Iterator<Item = &Path> {
        self.file(exercise).into_iter().chain(self.modules(exercise))
    }

    fn modules(&self, exercise: &Exercise) -> impl Iterator<Item = &Path> {
        self.result(exercise)
            .into_iter()
            .flat_map(|result| &result.modules)
            .map(|module| module.file.as_path())
    }

    /// The exercises whose solutions hold the file: first the one that it is named after, then by recency.
    pub fn readers(&self, file: &Path) -> Vec<Exercise> {
        let mut readers = Vec::new();
        let named = self.named_by(file).filter(|exercise| self.file(exercise) == Some(file));
        for exercise in &self.route.by_recency {
            if Some(exercise) == named.as_ref() {
                readers.insert(0, exercise.clone());
            } else if self.modules(exercise).any(|own| own == file) {
                readers.push(exercise.clone());
            }
        }
        readers
    }

    /// The exercise that the file's name stands for, whether or not the file is there.
    pub(super) fn named_by(&self, file: &Path) -> Option<Exercise> {
        let kata = kata_of_file(file, &self.course.ids)?.to_owned();
        Some(Exercise { kata, language: Language::of_file(file)? })
    }

    /// The exercises that a new file may change: it may be a module that they lack, or replace one.
    pub(super) fn possible_readers(&self, file: &Path) -> Vec<Exercise> {
        let may_read = |exercise: &&Exercise| {
            let is_open_to_it = |result: &KataResult| {
                result.grading.verdict == Verdict::CompileError || !result.modules.is_empty()
            };
            Language::of_file(file) == Some(exercise.language)
                && self.result(exercise).is_some_and(is_open_to_it)
        };
        self.route.by_recency.iter().filter(may_read).cloned().collect()
    }

    pub fn result(&self, exercise: &Exercise) -> Option<&KataResult> {
        self.results.get(exercise)
    }

    pub fn status(&self, exercise: &Exercise) -> Status {
        match self.result(exercise) {
            Some(result) if !self.is_being_measured(exercise) => Status::of(result),
            _ => Status::Unknown,
        }
    }

    /// Whether its cases pass, and its growth is still to be judged.
    pub fn is_being_measured(&self, exercise: &Exercise) -> bool {
        self.pending.contains(exercise)
            && self.result(exercise).is_some_and(|it| it.grading.verdict == Verdict::Pass)
    }

    pub fn stage(&self, exercise: &Exercise) -> Option<Stage<'_>> {
        Some(Stage::new(self.entry(exercise)?.kata.as_ref().ok()?, exercise.language, self.result(exercise)))
    }

    /// Where to begin: in the named kata, or else where the learner left off.
    pub fn resume(&self, kata: Option<&str>) -> Option<&Exercise> {
        let status = |exercise: &Exercise| self.status(exercise);
        kata.and_then(|kata| self.route.within(kata, status)).or_else(|| self.route.resume(status))
    }

    pub fn after(&self, exercise: &Exercise) -> Option<&Exercise> {
        self.route.after(exercise, |exercise| self.status(exercise))
    }

    /// After a pass. It may be one that cannot be graded, and is `None` only if everything passes.
    pub fn resume_after(&self, passed: &Exercise) -> Option<&Exercise> {
        let is_left = |exercise: &&Exercise| self.status(exercise) != Status::Passed;
        self.after(passed).or_else(|| self.route.in_order.iter().find(is_left))
    }

    /// Whether any result may still change.
    pub fn has_pending(&self) -> bool {
        self.route.in_order.iter().any(|exercise| self.pending.contains(exercise))
    }

    /// What `check` would say of the whole course.
    pub fn report(&self) -> Report {
        let broken = self.course.entries.iter().filter_map(|entry| entry.kata.as_ref().err()).flatten();
        Report {
            problems: self.fault.iter().chain(broken).cloned().collect(),
            warnings: self.warnings.clone(),
            ..self.report_on(&self.route.in_order)
        }
    }

    pub fn report_on(&self, exercises: &[Exercise]) -> Report {
        Report {
            course_title: self.course.title.clone(),
            course_root: self.course.root.clone(),
            seed: self.course.seed,
            results: exercises.iter().filter_map(|exercise| self.result(exercise)).cloned().collect(),
            ..Report::default()
        }
    }

    pub(super) fn record_early(&mut self, exercise: &Exercise, result: KataResult) {
        self.record(exercise, result);
        self.pending.insert(exercise.clone());
    }

    pub(super) fn record(&mut self, exercise: &Exercise, result: KataResult) {
        self.pending.remove(exercise);
        let modules = |result: &KataResult| Vec::from_iter(result.modules.iter().map(|it| it.file.clone()));
        let reached = modules(&result);
        // A file is a stray only while no solution reaches it.
        if self.results.insert(exercise.clone(), result).is_some_and(|before| modules(&before) != reached) {
            self.look_for_strays();
        }
    }

    pub(super) fn match_files(&mut self, files: Vec<PathBuf>) {
        self.solutions = answers_among(files, &self.course);
    }

    pub(super) fn look_for_strays(&mut self) {
        self.warnings =
            only_answers(Solutions::find(&self.course.solutions_folder(), &self.course.ids), &self.course)
                .warnings;
    }

    /// Reads the course again after these of its files changed, and returns what must be graded again.
    pub(super) fn reopen(&mut self, changed: &[&PathBuf], files: Vec<PathBuf>) -> Vec<Exercise> {
        let opened = Course::open(Some(&self.course.root));
        let mut fresh = match opened.and_then(|course| CourseState::new(course, self.language_flag, files)) {
            Ok(fresh) => fresh,
            Err(problem) => {
                self.fault = Some(problem);
                return Vec::new();
            }
        };
        let touches_all = self.fault.is_some() || changed.iter().any(|file| file.ends_with(COURSE_FILE));
        let is_stale = |exercise: &&Exercise| match (self.entry(exercise), fresh.entry(exercise)) {
            (Some(old), Some(new)) if !touches_all && self.route.in_order.contains(exercise) => {
                old.kata.is_ok() != new.kata.is_ok()
                    || changed
                        .iter()
                        .any(|file| file.starts_with(&old.folder) || file.starts_with(&new.folder))
            }
            _ => true,
        };
        let stale = fresh.route.by_recency.iter().filter(is_stale).cloned().collect();
        fresh.results = std::mem::take(&mut self.results);
        fresh.pending = std::mem::take(&mut self.pending);
        fresh.results.retain(|exercise, _| fresh.route.in_order.contains(exercise));
        *self = fresh;
        stale
    }
}

/// This runs at each save, so it reads the files only if two of them claim one kata.
fn answers_among(files: Vec<PathBuf>, course: &Course) -> Solutions {
    let mut solutions = Solutions::of_files(files, &course.ids);
    solutions.unmatched.clear();
    only_answers(solutions, course)
}
