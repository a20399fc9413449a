//! What a watch's screen is on, and how saves and results change that.

use super::line_editor::LineEditor;
use super::pager::Pager;
use crate::explore::Exploration;
use crate::report::screen::watch::{Notice, Page, Screen};
use crate::watch::{CourseState, Watch};
use crate::workspace::{Exercise, Hints, Status};

pub enum Focus {
    /// Too little is graded to tell where the learner left off.
    Undecided,
    On(Exercise),
    Finished,
}

/// What covers the kata's page for a while.
pub enum Cover {
    /// With the selection.
    List(Exercise),
    Help,
    /// `None` until the answer is in.
    Exploring(Exercise, Option<Box<Exploration>>),
}

/// What the next keys answer.
pub enum Prompt {
    Expression(Exercise),
    Reset(Exercise),
}

pub struct View {
    pub focus: Focus,
    pub cover: Option<Cover>,
    pub prompt: Option<Prompt>,
    pub line: LineEditor,
    pub notice: Option<Notice>,
    pub hints: Hints,
    pub pager: Pager,
}

impl View {
    pub fn new(state: &CourseState) -> View {
        let (cover, prompt, line, notice, pager) = Default::default();
        let hints = Hints::read(&state.course.root);
        View { focus: Focus::Undecided, cover, prompt, line, notice, hints, pager }
    }

    /// Finds a kata to show, at the start or when the course has changed.
    pub fn settle(&mut self, state: &CourseState, first: Option<&str>) {
        self.cover.take_if(|cover| matches!(cover, Cover::List(it) if !state.route.in_order.contains(it)));
        let first = match &self.focus {
            Focus::On(current) if state.route.in_order.contains(current) => return,
            Focus::Undecided => first,
            _ => None,
        };
        self.focus = match state.resume(first) {
            Some(next) if state.status(next) == Status::Unknown => Focus::Undecided,
            Some(next) => Focus::On(next.clone()),
            None => Focus::Finished,
        };
    }

    pub fn current(&self) -> Option<&Exercise> {
        if let Focus::On(current) = &self.focus { Some(current) } else { None }
    }

    pub fn page(&self, watch: &Watch, screen: &Screen) -> Page {
        let page = match (&self.cover, &self.focus) {
            (Some(Cover::List(selected)), _) => screen.list(selected),
            (Some(Cover::Help), _) => screen.help(self.current()),
            (Some(Cover::Exploring(exercise, found)), _) => screen.exploration(exercise, found.as_deref()),
            (None, Focus::Undecided) => screen.waiting(),
            (None, Focus::Finished) => screen.finished(self.notice.as_ref()),
            (None, Focus::On(current)) => {
                screen.kata(current, &self.hints, watch.is_grading(current), self.notice.as_ref())
            }
        };
        match &self.prompt {
            Some(Prompt::Expression(_)) => screen.asking_for_expression(page, self.line.halves()),
            Some(Prompt::Reset(exercise)) => screen.asking_to_reset(page, exercise),
            None => page,
        }
    }

    pub fn cover_with(&mut self, cover: Option<Cover>) {
        (self.cover, self.pager) = (cover, Pager::default());
    }

    pub fn open(&mut self, exercise: Exercise) {
        if self.current() != Some(&exercise) {
            self.prompt = None;
        }
        // A reset is itself a save, and where the copy went must stay in sight.
        self.notice.take_if(|notice| !matches!(notice, Notice::Reset(reset, _) if *reset == exercise));
        self.focus = Focus::On(exercise);
        self.cover_with(None);
    }

    /// After a save has been graded.
    pub fn conclude(&mut self, saved: Exercise, state: &CourseState) {
        if self.current() != Some(&saved) || self.cover.is_some() {
            return;
        }
        self.notice = match state.status(&saved) {
            Status::Passed => {
                self.pager = Pager::default();
                self.focus = state.resume_after(&saved).cloned().map_or(Focus::Finished, Focus::On);
                Some(Notice::Passed(saved))
            }
            Status::Untouched => self.notice.take().or(Some(Notice::StillTheStarter)),
            _ => None,
        };
    }

    pub fn answer(&mut self, exploration: Box<Exploration>) {
        if let Some(Cover::Exploring(_, slot)) = &mut self.cover {
            *slot = Some(exploration);
        }
    }
}
