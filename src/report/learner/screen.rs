//! The pages of `grader watch` in a terminal.

use std::path::PathBuf;

use super::listing::Progress;
use super::{ALL_DONE, how_to_install, task};
use crate::course::Kata;
use crate::grade::outcome::Verdict;
use crate::report::problem::{problem, warning};
use crate::report::style::{ADVICE, CAUTION, GOOD, STRONG, paint};
use crate::report::text::{WIDTH, plain_line, prose, stack};
use crate::report::{Options, human};
use crate::watch::Board;
use crate::workspace::{Exercise, Standing, usual_path};

const NARROWEST: usize = 30;

/// The body scrolls between the lines that stay.
#[derive(Default)]
pub struct Page {
    pub top: Vec<String>,
    pub body: Vec<(Part, String)>,
    pub progress: String,
    pub keys: String,
}

/// What the view may be asked to scroll to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Task,
    LatestHint,
    Selection,
    Other,
}

/// Something that just happened.
pub enum Notice {
    Passed(Exercise),
    NoMoreHints,
    NothingElseToDo,
    OnlyOneLanguage,
    StillTheStarter,
}

pub struct Screen<'a> {
    pub board: &'a Board,
    pub options: &'a Options,
    pub width: usize,
}

impl Screen<'_> {
    pub fn kata(&self, exercise: &Exercise, hints: usize, is_grading: bool, notice: Option<&Notice>) -> Page {
        let Some(entry) = self.board.entry(exercise) else { return self.waiting() };
        let praise = self.congratulation(notice);
        let heading = self.heading(entry, exercise, is_grading, praise.is_some());
        let top = praise.into_iter().chain(heading).collect();
        let mut body = vec![(Part::Other, self.troubles()), (Part::Other, self.verdict(exercise))];
        if let Ok(kata) = &entry.kata {
            body.extend(self.reading(kata, exercise, hints));
        }
        let mut keys = vec![("h", "hint"), ("n", "next"), ("l", "list"), ("t", "task")];
        keys.extend((self.board.languages.len() > 1).then_some(("tab", "language")));
        keys.extend([("↑↓", "scroll"), ("q", "quit")]);
        let bar = self.progress(|progress| progress.bar(exercise.language, 0, (self.width * 3 / 8).max(1)));
        Page { top, body, progress: notice.and_then(remark).unwrap_or(bar), keys: self.keys(&keys) }
    }

    pub fn list(&self, selected: &Exercise) -> Page {
        self.progress(|progress| {
            let rows = progress.rows(Some(&selected.kata), self.width);
            let place = rows.iter().position(|row| row.kata == Some(&selected.kata)).unwrap_or(0);
            let part = |index| if index == place { Part::Selection } else { Part::Other };
            Page {
                top: vec![progress.header(self.width)],
                body: rows
                    .into_iter()
                    .enumerate()
                    .skip(1)
                    .map(|(index, row)| (part(index), row.text + "\n"))
                    .collect(),
                progress: progress.bar(selected.language, 0, (self.width * 3 / 8).max(1)),
                keys: self.keys(&[("↑↓", "choose"), ("enter", "open"), ("l", "back"), ("q", "quit")]),
            }
        })
    }

    pub fn finished(&self, notice: Option<&Notice>) -> Page {
        let top = self.congratulation(notice).into_iter().chain([paint(GOOD, ALL_DONE)]).collect();
        let more = prose(
            "Any solution that you save is still graded, so you can go back and polish one.",
            self.room(),
        );
        let body = stack([self.troubles(), self.progress(|progress| progress.bars()), more], "\n\n");
        Page {
            top,
            body: vec![(Part::Other, body)],
            keys: self.keys(&[("l", "list"), ("q", "quit")]),
            ..Page::default()
        }
    }

    pub fn waiting(&self) -> Page {
        Page {
            top: vec![paint(STRONG, plain_line(&self.board.course.title))],
            body: vec![(Part::Other, "Finding where you left off…".to_owned())],
            keys: self.keys(&[("l", "list"), ("q", "quit")]),
            ..Page::default()
        }
    }

    /// What stays in the terminal afterwards.
    pub fn farewell(&self) -> String {
        let again = paint(ADVICE, super::command(&["watch"], self.options));
        format!("{}\nTo go on from here: {again}\n", self.progress(|progress| progress.bars()))
    }

    pub(super) fn file(&self, exercise: &Exercise) -> PathBuf {
        let usual = || self.board.course.root.join(usual_path(&exercise.kata, exercise.language));
        self.board.file(exercise).map_or_else(usual, Into::into)
    }

    pub(super) fn progress<T>(&self, show: impl FnOnce(&Progress) -> T) -> T {
        let Board { course, languages, route, .. } = self.board;
        show(&Progress { course, languages, route, standing: &|exercise| self.board.standing(exercise) })
    }

    /// Faults that belong to no one kata.
    pub(super) fn troubles(&self) -> String {
        let troubles = self.board.fault.iter().map(problem).chain(self.board.warnings.iter().map(warning));
        stack(troubles, "\n").trim_end().to_owned()
    }

    pub(super) fn missing_toolchain(&self, exercise: &Exercise) -> Option<String> {
        let missing = how_to_install(self.board.result(exercise)?.grading.obstacle.as_ref()?)?;
        let text = format!("{} cannot be graded: {missing}\nThen start grader again.", exercise.language);
        Some(paint(CAUTION, prose(&text, self.room())))
    }

    /// Nothing for a kata that is yet to be started, unless something is in the way.
    fn verdict(&self, exercise: &Exercise) -> String {
        let Some(result) = self.board.result(exercise) else { return String::new() };
        if let Some(missing) = self.missing_toolchain(exercise) {
            return missing;
        }
        if result.grading.verdict == Verdict::NotStarted {
            return String::new();
        }
        human::on_screen(result)
    }

    /// Hints follow the verdict if there is one, and else the task.
    fn reading(&self, kata: &Kata, exercise: &Exercise, shown: usize) -> Vec<(Part, String)> {
        let all = kata.tracks.get(&exercise.language).map_or(&[][..], |track| &track.hints);
        let shown = shown.min(all.len());
        let part = |index| if index + 1 == shown { Part::LatestHint } else { Part::Other };
        let mut parts: Vec<_> =
            (0..shown).map(|index| (part(index), task::hint(all, index, self.room()))).collect();
        let task = task::briefly(kata, exercise.language, self.room());
        if matches!(self.board.standing(exercise), Standing::Failing | Standing::Passed) {
            parts.push((Part::Task, format!("{}\n{task}", paint(STRONG, "The task"))));
        } else {
            parts.insert(0, (Part::Task, task));
        }
        let first_of_topic = self.board.course.entries.iter().find(|entry| entry.topic == kata.topic);
        if let Some(topic) =
            kata.topic.as_ref().filter(|_| first_of_topic.is_some_and(|first| first.id == kata.id))
        {
            parts.push((
                Part::Other,
                task::introduction(&self.board.course, topic, &[exercise.language], self.room()),
            ));
        }
        parts
    }

    /// With a blank line after it.
    fn congratulation(&self, notice: Option<&Notice>) -> Option<String> {
        let Some(Notice::Passed(passed)) = notice else { return None };
        Some(human::on_screen(self.board.result(passed)?) + "\n")
    }

    fn room(&self) -> usize {
        self.width.clamp(NARROWEST, WIDTH)
    }
}

fn remark(notice: &Notice) -> Option<String> {
    let text = match notice {
        Notice::Passed(_) => return None,
        Notice::NoMoreHints => "There are no more hints for this kata.",
        Notice::NothingElseToDo => "No other kata is left to do.",
        Notice::OnlyOneLanguage => "This kata is in one language only.",
        Notice::StillTheStarter => "Nothing to grade yet: write your answer first.",
    };
    Some(paint(CAUTION, text))
}
