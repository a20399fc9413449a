//! Where a learner is in a course, and what comes next. All of it follows from the solutions.

use std::cmp::Reverse;
use std::fs;

use crate::course::{Check, Kata, Part, Track};
use crate::grade::Task;
use crate::grade::outcome::{GradeError, KataResult, Verdict};
use crate::language_id::Language;
use crate::rules::Rule;

/// One kata in one language.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Exercise {
    pub kata: String,
    pub language: Language,
}

impl Exercise {
    pub fn of(task: &Task) -> Exercise {
        Exercise { kata: task.entry.id.clone(), language: task.language }
    }
}

/// What a learner is working on within an exercise: in a sheet, its first unfinished part.
pub struct Stage<'a> {
    pub kata: &'a Kata,
    pub language: Language,
    pub part: Option<&'a Part>,
    /// The names of the parts that pass.
    pub passed: Vec<String>,
}

impl<'a> Stage<'a> {
    /// With no result, nothing passes yet.
    pub fn new(kata: &'a Kata, language: Language, result: Option<&KataResult>) -> Stage<'a> {
        let graded = result.into_iter().flat_map(|result| &result.grading.parts);
        let passed: Vec<_> = graded
            .filter(|part| part.grading.verdict == Verdict::Pass)
            .map(|part| part.name.clone())
            .collect();
        let part = kata.sheet_parts(language).map(|(part, _)| part).find(|part| !passed.contains(&part.name));
        Stage { kata, language, part, passed }
    }

    /// The kata's, and then the part's.
    pub fn tracks(&self) -> impl Iterator<Item = &'a Track> {
        let all = [&self.kata.tracks].into_iter().chain(self.part.map(|part| &part.tracks));
        all.filter_map(|tracks| tracks.get(&self.language))
    }

    /// Those of the part, or else of the whole kata.
    pub fn checks(&self) -> &'a [Check] {
        self.part.map_or(&self.kata.checks[..], |part| &self.kata.checks[part.checks.clone()])
    }

    pub fn calls(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let language = self.language;
        self.checks().iter().filter_map(move |check| Some(check.calls.get(&language)?.as_str()))
    }

    pub fn hints(&self) -> Vec<&'a str> {
        self.tracks().flat_map(|track| &track.hints).map(String::as_str).collect()
    }

    /// Those that mean something in the language, each once.
    pub fn rules(&self) -> Vec<&'a Rule> {
        let mut rules = Vec::new();
        for rule in self.tracks().flat_map(|track| &track.rules) {
            rules.extend((rule.applies_to(self.language) && !rules.contains(&rule)).then_some(rule));
        }
        rules
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Not graded yet.
    Unknown,
    Untouched,
    Failing,
    Passed,
    /// The course is at fault.
    Broken,
    /// It has no toolchain, or grading it failed.
    Blocked {
        started: bool,
    },
}

impl Status {
    pub fn of(result: &KataResult) -> Status {
        match result.grading.verdict {
            _ if matches!(result.grading.obstacle, Some(GradeError::Course(_))) => Status::Broken,
            Verdict::Pass => Status::Passed,
            Verdict::NotStarted => Status::Untouched,
            Verdict::Error | Verdict::Skipped => Status::Blocked { started: result.started },
            _ => Status::Failing,
        }
    }

    fn may_be_begun(self) -> bool {
        !matches!(self, Status::Untouched | Status::Broken | Status::Blocked { started: false })
    }

    fn is_open(self) -> bool {
        matches!(self, Status::Unknown | Status::Untouched | Status::Failing)
    }
}

#[derive(Default)]
pub struct Route {
    pub in_order: Vec<Exercise>,
    /// The last to be saved comes first.
    pub by_recency: Vec<Exercise>,
}

impl Route {
    pub fn new(tasks: &[Task]) -> Route {
        let saved = |task: &Task| fs::metadata(task.file.as_ref()?.as_ref().ok()?).ok()?.modified().ok();
        let mut by_recency: Vec<_> = tasks.iter().collect();
        by_recency.sort_by_cached_key(|task| Reverse(saved(task)));
        Route {
            in_order: tasks.iter().map(Exercise::of).collect(),
            by_recency: by_recency.into_iter().map(Exercise::of).collect(),
        }
    }

    /// What was last worked on, or what follows it if that passes. `None` if everything passes.
    pub fn resume(&self, status: impl Fn(&Exercise) -> Status) -> Option<&Exercise> {
        let next = match self.by_recency.iter().find(|exercise| status(exercise).may_be_begun()) {
            Some(last) if status(last) == Status::Passed => self.after(last, &status),
            Some(last) => Some(last),
            None => self.in_order.iter().find(|exercise| status(exercise).is_open()),
        };
        next.or_else(|| self.in_order.iter().find(|exercise| status(exercise) != Status::Passed))
    }

    /// The language to show a named kata in: the one last worked in, else one that can be graded.
    pub fn within(&self, kata: &str, status: impl Fn(&Exercise) -> Status) -> Option<&Exercise> {
        let is_begun = |exercise: &&Exercise| status(exercise).may_be_begun();
        let choices = || self.in_order.iter().filter(|exercise| exercise.kata == kata);
        let own = self.by_recency.iter().filter(|exercise| exercise.kata == kata).find(is_begun);
        own.or_else(|| {
            let last = self.by_recency.iter().find(is_begun)?;
            choices().find(|exercise| exercise.language == last.language)
        })
        .or_else(|| choices().find(|exercise| status(exercise).is_open()))
        .or_else(|| choices().next())
    }

    /// The next other exercise that is left to do. It keeps to one language until that is done.
    pub fn after(&self, current: &Exercise, status: impl Fn(&Exercise) -> Status) -> Option<&Exercise> {
        let place = self.in_order.iter().position(|exercise| exercise == current).unwrap_or(0);
        let onwards = self.in_order[place..].iter().chain(&self.in_order[..place]);
        let same = onwards.filter(|exercise| exercise.language == current.language);
        same.chain(&self.in_order).find(|exercise| *exercise != current && status(exercise).is_open())
    }
}
