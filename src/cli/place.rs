//! A learner's place in a course, for the commands that show it or default to it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::Path;
use std::rc::Rc;

use anyhow::bail;

use crate::course::{Course, FileDiagnostic, Kata, Outline, SOLUTIONS_FOLDER, Solutions};
use crate::diagnosis::FIRST_FAILURE;
use crate::grade::only_answers;
use crate::grade::outcome::KataResult;
use crate::grade::{Grader, Settings, Task, tasks};
use crate::language::Session;
use crate::language_id::Language;
use crate::parallel::{cores, in_parallel};
use crate::report::screen::listing::Progress;
use crate::report::{self, Options, progress_bar};
use crate::workspace::{Exercise, Route, Stage, Status};

pub struct LearnerState<'a> {
    pub route: Route,
    pub solutions: Solutions,
    pub grader: Grader,
    pub session: Session,
    course: &'a Course,
    languages: Vec<Language>,
    tasks: Vec<Task<'a>>,
    results: RefCell<HashMap<Exercise, Rc<KataResult>>>,
}

impl<'a> LearnerState<'a> {
    pub fn new(
        course: &'a Course,
        language_flag: Option<Language>,
    ) -> Result<LearnerState<'a>, FileDiagnostic> {
        let languages = course.chosen_languages(language_flag)?;
        let solutions = only_answers(Solutions::find(&course.solutions_folder(), &course.ids), course);
        let tasks = tasks(course, &languages, &solutions);
        if tasks.is_empty() {
            return Err(course.no_katas(&languages));
        }
        let (route, grader) =
            (Route::new(&tasks), Grader::new(Settings::of(course)).with_notes(FIRST_FAILURE));
        let (session, results) = Default::default();
        Ok(LearnerState { route, solutions, course, languages, tasks, grader, session, results })
    }

    /// Grades every solution.
    pub fn progress<T>(&self, show: impl FnOnce(&Progress) -> T) -> T {
        let (grader, session, bar) = (&self.grader, &self.session, progress_bar(self.tasks.len()));
        let results = in_parallel(&self.tasks, |task| {
            let result = grader.grade(task, session);
            bar.inc(1);
            (Exercise::of(task), result)
        });
        drop(bar);
        self.results
            .borrow_mut()
            .extend(results.into_iter().map(|(exercise, result)| (exercise, Rc::new(result))));
        let LearnerState { course, languages, route, .. } = self;
        let stage = |exercise: &Exercise| {
            Some(self.stage(self.task(exercise)?.entry.kata.as_ref().ok()?, exercise.language))
        };
        show(&Progress { course, languages, route, status: &|exercise| self.status(exercise), stage: &stage })
    }

    /// The named kata, or else the one that `watch` would open.
    pub fn kata(&self, name: Option<&str>) -> anyhow::Result<&'a Kata> {
        let current =
            || self.route.resume(|exercise| self.status(exercise)).or(self.route.by_recency.first());
        let entry = self.course.find(name.or_else(|| Some(&current()?.kata)).unwrap_or_default())?;
        if !self.route.in_order.iter().any(|exercise| exercise.kata == entry.id) {
            let message = format!("`{}` is not graded in {} here", entry.id, self.languages[0]);
            bail!(FileDiagnostic::new(&entry.folder, message, "`grader list` shows each kata's languages"));
        }
        entry.kata.as_ref().map_err(|problems| {
            problems.iter().skip(1).for_each(|problem| super::output::remark(&report::problem(problem)));
            problems[0].clone().into()
        })
    }

    /// Those that the kata is set in, of the ones that were asked for.
    pub fn languages(&self, kata: &Kata) -> Vec<Language> {
        self.languages.iter().copied().filter(|language| kata.tracks.contains_key(language)).collect()
    }

    /// The one that the learner is working in. Nothing is graded to find it.
    pub fn language(&self, kata: &Kata) -> Language {
        let unjudged = |exercise: &Exercise| match self.task(exercise) {
            Some(task) if task.is_started() => Status::Unknown,
            _ if self.grader.toolchain(exercise.language).is_ok() => Status::Untouched,
            _ => Status::Blocked { started: false },
        };
        self.route.within(&kata.id, unjudged).map_or(self.languages[0], |exercise| exercise.language)
    }

    /// The one that the learner works in, or all of the kata's if they have begun it in each, or begun nothing.
    pub fn working_languages(&self, kata: &Kata) -> Vec<Language> {
        let own = self.tasks.iter().filter(|task| task.entry.id == kata.id);
        if own.filter(|task| task.is_started()).count() > 1 || self.last_started().is_none() {
            return self.languages(kata);
        }
        vec![self.language(kata)]
    }

    /// Only a sheet is graded to find it.
    pub fn stage(&self, kata: &'a Kata, language: Language) -> Stage<'a> {
        let result = kata.is_sheet.then(|| self.result(&Exercise { kata: kata.id.clone(), language }));
        Stage::new(kata, language, result.flatten().as_deref())
    }

    /// The kata in the language that the learner is working in.
    pub fn task_of(&self, kata: &Kata) -> Option<&Task<'a>> {
        self.task(&Exercise { kata: kata.id.clone(), language: self.language(kata) })
    }

    /// The kata whose solution was saved last, unless none is started.
    pub fn last_started(&self) -> Option<&str> {
        let is_started = |exercise: &&Exercise| self.task(exercise).is_some_and(Task::is_started);
        self.route.by_recency.iter().find(is_started).map(|exercise| exercise.kata.as_str())
    }

    fn task(&self, exercise: &Exercise) -> Option<&Task<'a>> {
        self.tasks.iter().find(|task| task.entry.id == exercise.kata && task.language == exercise.language)
    }

    fn status(&self, exercise: &Exercise) -> Status {
        self.result(exercise).map_or(Status::Unknown, |result| Status::of(&result))
    }

    fn result(&self, exercise: &Exercise) -> Option<Rc<KataResult>> {
        let (task, mut results) = (self.task(exercise)?, self.results.borrow_mut());
        let grade = || Rc::new(self.grader.grade(task, &self.session));
        Some(Rc::clone(results.entry(exercise.clone()).or_insert_with(grade)))
    }
}

/// Reads one spec if that is enough. Of a kata that is not begun, the others tell the language.
pub fn open_for(
    course_flag: Option<&Path>,
    kata: Option<&str>,
    language_flag: Option<Language>,
) -> Result<Course, FileDiagnostic> {
    let outline = Outline::read(course_flag)?;
    let is_begun = |course: &Course| {
        LearnerState::new(course, language_flag).is_ok_and(|place| place.last_started().is_some())
    };
    let alone = kata.and_then(|kata| outline.open_only(&[kata.to_owned()]).ok());
    Ok(alone.filter(is_begun).unwrap_or_else(|| outline.open(cores())))
}

/// A kata may be named by one of its solution's files, which also tells the language.
pub fn target(name: Option<&str>, language_flag: Option<Language>) -> (Option<&str>, Option<Language>) {
    let file = name.map(Path::new);
    let Some(language) = file.and_then(Language::of_file) else { return (name, language_flag) };
    let root = file.and_then(|file| folder_of_modules(file).or(Some(file)));
    (root.and_then(Path::file_stem).and_then(OsStr::to_str), language_flag.or(Some(language)))
}

/// If the file is a module in a folder that is named like a solution beside it, that folder.
pub fn folder_of_modules(file: &Path) -> Option<&Path> {
    let extension = Language::of_file(file)?.extension();
    let folders = file.ancestors().skip(1).take_while(|folder| !folder.ends_with(SOLUTIONS_FOLDER));
    folders.filter(|folder| folder.with_extension(extension).is_file()).last()
}

/// So that the commands that are suggested find the same course.
pub fn options(course_flag: Option<&Path>) -> Options {
    let flag = course_flag.map(|folder| ["--course".to_owned(), folder.display().to_string()]);
    Options { repeat_args: flag.into_iter().flatten().collect(), ..Options::default() }
}
