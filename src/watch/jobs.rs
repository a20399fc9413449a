//! Grades exercises on other threads, the latest save first.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::{CourseState, Message};
use crate::diagnosis::FIRST_FAILURE;
use crate::explore::{Question, explore};
use crate::grade::{Grader, KataSources, Settings, Task};
use crate::language::{Session, frontend};
use crate::parallel::cores;
use crate::sandbox::Cancel;
use crate::workspace::Exercise;

struct Running {
    number: u64,
    exercise: Exercise,
    cancel: Cancel,
}

pub struct Jobs {
    grader: Arc<Grader>,
    session: Session,
    sender: Sender<Message>,
    most_at_once: usize,
    waiting: VecDeque<Exercise>,
    /// Oldest first, without those that were cancelled.
    running: Vec<Running>,
    started: u64,
    /// The job that answers a learner's question.
    exploring: Option<(u64, Cancel)>,
    warming: usize,
    cancel_warming: Cancel,
    threads: Vec<JoinHandle<()>>,
}

impl Jobs {
    pub fn new(settings: Settings, sender: Sender<Message>) -> Jobs {
        Jobs {
            grader: Arc::new(Grader::new(settings).with_notes(FIRST_FAILURE)),
            session: Session::default(),
            sender,
            most_at_once: cores(),
            waiting: VecDeque::new(),
            running: Vec::new(),
            started: 0,
            exploring: None,
            warming: 0,
            cancel_warming: Cancel::default(),
            threads: Vec::new(),
        }
    }

    /// To a course that has changed.
    pub fn adapt(&mut self, settings: Settings, exercises: &[Exercise]) {
        if settings != self.grader.settings() {
            self.grader = Arc::new(Grader::new(settings).with_notes(FIRST_FAILURE));
        }
        self.withdraw(|exercise| !exercises.contains(exercise));
    }

    pub fn add(&mut self, exercise: Exercise) {
        self.withdraw(|other| *other == exercise);
        self.waiting.push_back(exercise);
    }

    /// If no core is free, the oldest job makes way and starts again later.
    pub fn add_urgent(&mut self, exercise: Exercise) {
        self.withdraw(|other| *other == exercise);
        if self.running.len() >= self.most_at_once {
            let oldest = self.running.remove(0);
            oldest.cancel.cancel();
            self.waiting.push_front(oldest.exercise);
        }
        self.waiting.push_front(exercise);
    }

    pub fn start(&mut self, state: &CourseState, mut is_ready: impl FnMut(&Exercise) -> bool) {
        while self.running.len() < self.most_at_once
            && let Some(place) = self.waiting.iter().position(&mut is_ready)
            && let Some(exercise) = self.waiting.remove(place)
            && let Some(entry) = state.entry(&exercise).cloned()
        {
            self.started += 1;
            let (job, language, cancel) = (self.started, exercise.language, Cancel::default());
            let file = state.solutions.get(&entry.id, language).map(|found| found.map(Into::into));
            let sender = self.sender.clone();
            let early = move |result| drop(sender.send(Message::Early { job, result: Box::new(result) }));
            self.spawn(
                cancel.clone(),
                move |grader, session| {
                    Box::new(grader.grade_in_steps(&Task::new(&entry, language, file), session, early))
                },
                move |result| Message::Done { job, result },
            );
            self.running.push(Running { number: job, exercise, cancel });
        }
    }

    /// What the job is grading, unless it was cancelled.
    pub fn subject(&self, job: u64) -> Option<&Exercise> {
        self.running.iter().find(|running| running.number == job).map(|running| &running.exercise)
    }

    /// What the job graded, unless it was cancelled.
    pub fn finished(&mut self, job: u64) -> Option<Exercise> {
        let place = self.running.iter().position(|running| running.number == job)?;
        Some(self.running.remove(place).exercise)
    }

    pub fn explore(&mut self, state: &CourseState, exercise: &Exercise, question: Question) {
        self.stop_exploring();
        let Some(entry) = state.entry(exercise).cloned() else { return };
        self.started += 1;
        let (job, language, cancel) = (self.started, exercise.language, Cancel::default());
        let file = state.solutions.get(&entry.id, language).map(|found| found.map(Into::into));
        self.spawn(
            cancel.clone(),
            move |grader, session| {
                Box::new(explore(grader, &Task::new(&entry, language, file), question, session))
            },
            move |found| Message::Explored { job, found },
        );
        self.exploring = Some((job, cancel));
    }

    pub fn is_latest_question(&self, job: u64) -> bool {
        self.exploring.as_ref().is_some_and(|(latest, _)| *latest == job)
    }

    pub fn stop_exploring(&mut self) {
        if let Some((_, cancel)) = self.exploring.take() {
            cancel.cancel();
        }
    }

    pub fn warm_up(&mut self, state: &CourseState, exercise: &Exercise) {
        let kata = state.entry(exercise).and_then(|entry| entry.kata.clone().ok());
        let language = exercise.language;
        let work = move |grader: &Grader, session: &Session| {
            if let Some(Ok(kata_sources)) = kata.as_ref().map(KataSources::read) {
                grader.warm_up(&kata_sources, language, session);
            }
        };
        self.warming += 1;
        self.spawn(self.cancel_warming.clone(), work, |_| Message::Warmed);
    }

    /// A solution that hits a limit takes its GHCi with it.
    pub fn keep_warm(&mut self, state: &CourseState, exercise: &Exercise) {
        let is_quiet = self.warming == 0 && self.running.is_empty() && self.waiting.is_empty();
        if frontend(exercise.language).has_warm_compiler() && is_quiet && !self.session.is_warm() {
            self.warm_up(state, exercise);
        }
    }

    /// Notes that a warm-up ended, and tells whether it was the last.
    pub fn warmed(&mut self) -> bool {
        self.warming -= 1;
        self.warming == 0
    }

    pub fn is_warming(&self) -> bool {
        self.warming > 0
    }

    pub fn stop(&mut self, deadline: Instant) {
        self.withdraw(|_| true);
        self.stop_exploring();
        self.cancel_warming.cancel();
        while !self.threads.iter().all(JoinHandle::is_finished) && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(5));
        }
    }

    fn withdraw(&mut self, is_meant: impl Fn(&Exercise) -> bool) {
        self.waiting.retain(|exercise| !is_meant(exercise));
        self.running.extract_if(.., |job| is_meant(&job.exercise)).for_each(|job| job.cancel.cancel());
    }

    /// `message` gets `None` if the work panics.
    fn spawn<T>(
        &mut self,
        cancel: Cancel,
        work: impl FnOnce(&Grader, &Session) -> T + Send + 'static,
        message: impl FnOnce(Option<T>) -> Message + Send + 'static,
    ) {
        let (grader, session) = (Arc::clone(&self.grader), self.session.cancelled_by(cancel));
        let sender = self.sender.clone();
        self.threads.retain(|thread| !thread.is_finished());
        self.threads.push(thread::spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&grader, &session)));
            // Nobody listens once the watch has ended.
            let _ = sender.send(message(outcome.ok()));
        }));
    }
}
