//! The pages of `grader watch` in a terminal.

use textwrap::core::display_width;

use super::listing::Progress;
use super::{ALL_DONE, MEASURING, folder, how_to_install, task};
use crate::course::FileDiagnostic;
use crate::grade::outcome::Verdict;
use crate::report::Options;
use crate::report::failure::parts;
use crate::report::failure::problem::{problem, warning};
use crate::report::format::human;
use crate::report::text::style::{ADVICE, CAUTION, GOOD, STRONG, paint};
use crate::report::text::{WIDTH, plain_line, prose, stack};
use crate::watch::CourseState;
use crate::workspace::{Exercise, Hints, Reset, Stage, Status};

const NARROWEST: usize = 30;
/// Two dividers, the progress bar and the keys.
pub const FRAME_ROWS: usize = 4;

/// The body scrolls between the lines that stay.
#[derive(Default)]
pub struct Page {
    pub top: Vec<String>,
    pub body: Vec<(Section, String)>,
    pub progress: String,
    pub keys: String,
    /// The column at which the learner types, in place of the progress bar.
    pub cursor: Option<usize>,
}

/// What the view may be asked to scroll to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Task,
    LatestHint,
    Selection,
    Other,
}

/// Something that just happened.
pub enum Notice {
    Passed(Exercise),
    /// With no file if there is no starter.
    Reset(Exercise, Result<Vec<Reset>, FileDiagnostic>),
    NoMoreHints,
    NothingElseToDo,
    OnlyOneLanguage,
    StillTheStarter,
    NotOpened(NotOpened),
}

/// Why the learner's editor did not open a file.
pub enum NotOpened {
    NoEditor,
    /// With the program's name.
    NotFound(String),
    Failed(String),
}

pub struct Screen<'a> {
    pub state: &'a CourseState,
    pub options: &'a Options,
    pub width: usize,
    pub height: usize,
}

impl<'a> Screen<'a> {
    /// For output that scrolls by itself.
    pub fn endless(state: &'a CourseState, options: &'a Options) -> Screen<'a> {
        Screen { state, options, width: WIDTH, height: usize::MAX }
    }

    pub fn kata(
        &self,
        exercise: &Exercise,
        hints: &Hints,
        is_grading: bool,
        notice: Option<&Notice>,
    ) -> Page {
        let Some(entry) = self.state.entry(exercise) else { return self.waiting() };
        let praise = self.congratulation(notice);
        let heading = self.heading(entry, exercise, is_grading, praise.is_some());
        let top: Vec<_> = praise.into_iter().chain(heading).collect();
        let reset = match notice {
            Some(Notice::Reset(_, Ok(files))) => folder::reset(files),
            Some(Notice::Reset(_, Err(cause))) => problem(cause),
            _ => String::new(),
        };
        let news = [reset.trim_end().to_owned(), self.troubles(), self.verdict(exercise)];
        let mut body = Vec::from(news.map(|text| (Section::Other, text)));
        if let Some(stage) = self.state.stage(exercise) {
            let frame = FRAME_ROWS + top.iter().map(|text| text.split('\n').count()).sum::<usize>();
            body.extend(self.reading(
                &stage,
                exercise,
                hints.shown(&stage),
                self.height.saturating_sub(frame),
            ));
        }
        let mut keys = match (notice, self.state.status(exercise)) {
            (Some(Notice::Passed(_)), _) => {
                vec![("v", "review"), ("n", "go on"), ("o", "open"), ("h", "hint")]
            }
            (_, Status::Passed) => vec![("v", "review"), ("e", "try"), ("n", "next")],
            (_, Status::Failing) => {
                vec![("o", "open"), ("h", "hint"), ("x", "trace"), ("e", "try"), ("n", "next")]
            }
            _ => vec![("o", "open"), ("h", "hint"), ("n", "next")],
        };
        keys.extend([("?", "keys"), ("t", "task"), ("l", "list")]);
        keys.extend((self.state.languages.len() > 1).then_some(("tab", "language")));
        keys.push(("q", "quit"));
        let bar = self.progress(|progress| progress.bar(exercise.language, 0, (self.width * 3 / 8).max(1)));
        Page {
            top,
            body,
            progress: notice.and_then(remark).unwrap_or(bar),
            keys: self.keys(&keys),
            cursor: None,
        }
    }

    pub fn list(&self, selected: &Exercise) -> Page {
        self.progress(|progress| {
            let rows = progress.rows(Some(&selected.kata), self.width);
            let place = rows.iter().position(|row| row.kata == Some(&selected.kata)).unwrap_or(0);
            let part = |index| if index == place { Section::Selection } else { Section::Other };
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
                cursor: None,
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
        let review: &[_] = if matches!(notice, Some(Notice::Passed(_))) { &[("v", "review")] } else { &[] };
        Page {
            top,
            body: vec![(Section::Other, body)],
            keys: self.keys(&[review, &[("l", "list"), ("?", "keys"), ("q", "quit")]].concat()),
            ..Page::default()
        }
    }

    pub fn waiting(&self) -> Page {
        Page {
            top: vec![paint(STRONG, plain_line(&self.state.course.title))],
            body: vec![(Section::Other, "Finding where you left off…".to_owned())],
            keys: self.keys(&[("l", "list"), ("q", "quit")]),
            ..Page::default()
        }
    }

    /// What stays in the terminal afterwards.
    pub fn farewell(&self) -> String {
        let again = paint(ADVICE, super::command(&["watch"], self.options));
        format!("{}\nTo go on from here: {again}\n", self.progress(|progress| progress.bars()))
    }

    pub(super) fn progress<T>(&self, show: impl FnOnce(&Progress) -> T) -> T {
        let CourseState { course, languages, route, .. } = self.state;
        show(&Progress {
            course,
            languages,
            route,
            status: &|exercise| self.state.status(exercise),
            stage: &|exercise| self.state.stage(exercise),
        })
    }

    /// Faults that belong to no one kata.
    pub(super) fn troubles(&self) -> String {
        let troubles = self.state.fault.iter().map(problem).chain(self.state.warnings.iter().map(warning));
        stack(troubles, "\n").trim_end().to_owned()
    }

    pub(super) fn missing_toolchain(&self, exercise: &Exercise) -> Option<String> {
        let missing = how_to_install(self.state.result(exercise)?.grading.obstacle.as_ref()?)?;
        let text = format!("{} cannot be graded: {missing}\nThen start grader again.", exercise.language);
        Some(paint(CAUTION, prose(&text, self.room())))
    }

    /// Nothing for a kata that is yet to be started, unless something is in the way.
    fn verdict(&self, exercise: &Exercise) -> String {
        let Some(result) = self.state.result(exercise) else { return String::new() };
        if let Some(missing) = self.missing_toolchain(exercise) {
            return missing;
        }
        if self.state.is_being_measured(exercise) {
            return paint(GOOD, MEASURING);
        }
        if result.grading.verdict == Verdict::NotStarted {
            return String::new();
        }
        if parts::is_only_unfinished(result) {
            return parts::table(result);
        }
        let offer = match result.grading.verdict {
            Verdict::Pass => Some(("v", "to review it")),
            _ if human::is_worth_tracing(result) => Some(("x", "to trace it")),
            _ => None,
        };
        // On the first line, since a long failure runs off the screen.
        let text = human::on_screen(result);
        let (first, rest) = text.split_once('\n').unwrap_or((&text, ""));
        let offer = offer.map(|(key, action)| format!("  Press {} {action}.", paint(ADVICE, key)));
        let beside = offer.as_ref().filter(|offer| display_width(first) + display_width(offer) <= self.width);
        let gap = if beside.is_some() { "" } else { "\n" };
        stack([stack([first.to_owned()].into_iter().chain(offer.clone()), gap), rest.to_owned()], "\n")
    }

    /// Hints follow the verdict if there is one, and else the task. A topic's introduction opens its first kata,
    /// unless that would push the task out of the `rows` that are in sight.
    fn reading(
        &self,
        stage: &Stage,
        exercise: &Exercise,
        shown: usize,
        rows: usize,
    ) -> Vec<(Section, String)> {
        let section = |index| if index + 1 == shown { Section::LatestHint } else { Section::Other };
        let hints = (0..shown).map(|index| (section(index), task::hint(&stage.hints(), index, self.room())));
        let task = task::briefly(stage, self.room());
        let headed = (Section::Task, format!("{}\n{task}", paint(STRONG, "The task")));
        if matches!(self.state.status(exercise), Status::Failing | Status::Passed) {
            return hints.chain([headed]).collect();
        }
        let about = self.introduction(stage);
        if !about.is_empty() && about.lines().count() + headed.1.lines().count() < rows {
            return [(Section::Other, about), headed].into_iter().chain(hints).collect();
        }
        [(Section::Task, task)].into_iter().chain(hints).chain([(Section::Other, about)]).collect()
    }

    /// Nothing unless this is the topic's first kata in the language.
    fn introduction(&self, &Stage { kata, language, .. }: &Stage) -> String {
        let course = &self.state.course;
        let first =
            course.katas().find(|other| other.topic == kata.topic && other.tracks.contains_key(&language));
        let topic = kata.topic.as_ref().filter(|_| first.is_some_and(|first| first.id == kata.id));
        topic.map(|topic| task::introduction(course, topic, &[language], self.room())).unwrap_or_default()
    }

    /// With a blank line after it.
    fn congratulation(&self, notice: Option<&Notice>) -> Option<String> {
        let Some(Notice::Passed(passed)) = notice else { return None };
        Some(human::on_screen(self.state.result(passed)?) + "\n")
    }

    pub(super) fn room(&self) -> usize {
        self.width.clamp(NARROWEST, WIDTH)
    }
}

fn remark(notice: &Notice) -> Option<String> {
    let text = match notice {
        Notice::Reset(_, Ok(files)) if files.is_empty() => "This kata has no starter to go back to.",
        Notice::Passed(_) | Notice::Reset(..) => return None,
        Notice::NoMoreHints => "There are no more hints for this kata.",
        Notice::NothingElseToDo => "No other kata is left to do.",
        Notice::OnlyOneLanguage => "This kata is in one language only.",
        Notice::StillTheStarter => "Nothing to grade yet: write your answer first.",
        Notice::NotOpened(NotOpened::NoEditor) => {
            "Set VISUAL or EDITOR to your editor, as in: EDITOR=nano grader watch"
        }
        Notice::NotOpened(NotOpened::NotFound(name)) => {
            &format!("The editor `{name}` was not found. Check VISUAL and EDITOR.")
        }
        Notice::NotOpened(NotOpened::Failed(reason)) => &format!("The editor failed: {reason}"),
    };
    Some(paint(CAUTION, plain_line(text)))
}
