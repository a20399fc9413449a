//! Keeps the results of a course up to date while its files change.

mod course_state;
mod jobs;
mod notices;
mod saves;

use std::collections::{HashSet, VecDeque};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use anyhow::anyhow;

use crate::course::{Course, FileDiagnostic};
use crate::explore::{Exploration, Question};
use crate::grade::Settings;
use crate::grade::outcome::KataResult;
use crate::language_id::Language;
use crate::workspace::Exercise;
pub use course_state::CourseState;
use jobs::Jobs;
use notices::Notices;
use saves::{Saved, Saves, Writer};

/// The course's own code cannot be cancelled, and quitting should not wait for it.
const TIME_TO_TIDY_UP: Duration = Duration::from_secs(1);

pub enum News {
    /// Its grading has begun.
    Saved(Exercise),
    /// The answer to a save.
    Graded(Exercise),
    /// The verdict of its cases is in, ahead of the diagnosis or the measuring of growth.
    Early(Exercise),
    /// One more result of a survey is in.
    Progress(Exercise),
    /// All is graded that the start, or a change to the course, called for.
    Surveyed,
    /// No warm-up is running any more.
    Warm,
    /// The answer to the latest question.
    Explored(Box<Exploration>),
    Input(Input),
}

/// What reaches a watch from outside.
pub enum Input {
    Terminal(crossterm::event::Event),
    Editor(Box<lsp_server::Message>),
    End { signal: Option<i32> },
}

enum Message {
    Files(notify::Event),
    /// The job goes on, to find the cause of a failure or to measure growth.
    Early {
        job: u64,
        result: Box<KataResult>,
    },
    /// With no result if the job panicked.
    Done {
        job: u64,
        result: Option<Box<KataResult>>,
    },
    Explored {
        job: u64,
        found: Option<Box<Exploration>>,
    },
    Warmed,
    Input(Input),
}

/// Lets other threads wake a watch.
#[derive(Clone)]
pub struct Inputs(Sender<Message>);

impl Inputs {
    /// Whether the watch is still there.
    pub fn send(&self, input: Input) -> bool {
        self.0.send(Message::Input(input)).is_ok()
    }
}

pub struct Watch {
    pub state: CourseState,
    /// Whether early results are told. A script expects one report for a save.
    pub is_eager: bool,
    saves: Saves,
    notices: Notices,
    jobs: Jobs,
    /// What the running survey still waits for.
    survey: Option<HashSet<Exercise>>,
    /// Saved, and not yet graded.
    owed: HashSet<Exercise>,
    news: VecDeque<News>,
    sender: Sender<Message>,
    messages: Receiver<Message>,
}

impl Watch {
    pub fn start(course: Course, language_flag: Option<Language>) -> Result<Watch, FileDiagnostic> {
        let (sender, messages) = mpsc::channel();
        // In this order, so that no save falls between the two.
        let notices = Notices::start(&course.root, sender.clone());
        let saves = Saves::new(&course.root);
        let mut watch = Watch {
            jobs: Jobs::new(Settings::of(&course), sender.clone()),
            state: CourseState::new(course, language_flag, saves.solution_files())?,
            is_eager: false,
            saves,
            notices,
            survey: None,
            owed: HashSet::new(),
            news: VecDeque::new(),
            sender,
            messages,
        };
        watch.survey(watch.state.route.by_recency.clone());
        Ok(watch)
    }

    pub fn inputs(&self) -> Inputs {
        Inputs(self.sender.clone())
    }

    pub fn is_grading(&self, exercise: &Exercise) -> bool {
        self.owed.contains(exercise) || self.survey.as_ref().is_some_and(|left| left.contains(exercise))
    }

    /// For an editor that tells of its saves, which is quicker where the system does not. Returns whether the
    /// file has changed since it was last taken in.
    pub fn notice_save(&mut self, file: &Path) -> bool {
        let has_changed = self.saves.is_any_changing([file].into_iter());
        if has_changed {
            self.saves.notice(file, Writer::Done);
        }
        has_changed
    }

    /// Gets ready for the next save of this exercise.
    pub fn warm_up(&mut self, exercise: &Exercise) {
        self.jobs.warm_up(&self.state, exercise);
    }

    /// Takes the place of any earlier question.
    pub fn explore(&mut self, exercise: &Exercise, question: Question) {
        self.jobs.explore(&self.state, exercise, question);
    }

    pub fn stop_exploring(&mut self) {
        self.jobs.stop_exploring();
    }

    pub fn is_warming(&self) -> bool {
        self.jobs.is_warming()
    }

    pub fn wait(&mut self) -> anyhow::Result<News> {
        loop {
            while let Ok(message) = self.messages.try_recv() {
                self.receive(message)?;
            }
            let state = &self.state;
            let changed =
                self.saves.settled(|file| state.named_by(file).is_some() || !state.readers(file).is_empty());
            self.take_in(changed);
            let (state, saves) = (&self.state, &mut self.saves);
            self.jobs.start(state, |exercise| !saves.is_any_changing(state.files(exercise)));
            if self.survey.take_if(|left| left.is_empty()).is_some() {
                self.state.look_for_strays();
                self.news.push_back(News::Surveyed);
            }
            if let Some(news) = self.news.pop_front() {
                return Ok(news);
            }
            if let Ok(message) = self.messages.recv_timeout(self.saves.time_to_next_look()) {
                self.receive(message)?;
            }
        }
    }

    fn receive(&mut self, message: Message) -> anyhow::Result<()> {
        match message {
            Message::Files(event) => self.notices.pass_on(&event, &mut self.saves),
            Message::Input(input) => self.news.push_back(News::Input(input)),
            Message::Warmed => self.news.extend(self.jobs.warmed().then_some(News::Warm)),
            Message::Explored { job, found } if self.jobs.is_latest_question(job) => {
                self.news.push_back(News::Explored(found.ok_or_else(|| anyhow!("grader itself failed"))?));
            }
            Message::Explored { .. } => {}
            Message::Early { job, result } => {
                if let Some(exercise) = self.jobs.subject(job).filter(|_| self.is_eager)
                    && !self.saves.is_any_changing(self.state.files(exercise))
                {
                    self.state.record_early(exercise, *result);
                    let is_owed = self.owed.contains(exercise);
                    self.news.push_back(if is_owed {
                        News::Early(exercise.clone())
                    } else {
                        News::Progress(exercise.clone())
                    });
                }
            }
            Message::Done { job, result } => {
                let Some(exercise) = self.jobs.finished(job) else { return Ok(()) };
                self.record(exercise, *result.ok_or_else(|| anyhow!("grader itself failed"))?);
            }
        }
        Ok(())
    }

    fn record(&mut self, exercise: Exercise, result: KataResult) {
        // What was graded may have been half of the next save.
        let modules = result.modules.iter().map(|module| module.file.as_path());
        if self.saves.is_any_changing(self.state.file(&exercise).into_iter().chain(modules)) {
            return self.jobs.add_urgent(exercise);
        }
        self.state.record(&exercise, result);
        if let Some(left) = &mut self.survey {
            left.remove(&exercise);
        }
        if self.owed.remove(&exercise) {
            self.jobs.keep_warm(&self.state, &exercise);
            self.news.push_back(News::Graded(exercise));
        } else {
            self.news.push_back(News::Progress(exercise));
        }
    }

    fn take_in(&mut self, changed: Vec<Saved>) {
        if changed.is_empty() {
            return;
        }
        let folder = self.state.course.solutions_folder();
        let (solutions, specs): (Vec<_>, Vec<_>) =
            changed.into_iter().partition(|saved| saved.file.starts_with(&folder));
        self.state.match_files(self.saves.solution_files());
        if !specs.is_empty() {
            let specs: Vec<_> = specs.iter().map(|saved| &saved.file).collect();
            let stale = self.state.reopen(&specs, self.saves.solution_files());
            self.jobs.adapt(Settings::of(&self.state.course), &self.state.route.in_order);
            self.survey(stale);
        }
        for saved in &solutions {
            self.regrade(saved);
        }
    }

    /// One exercise answers the save. Any others that share the file are graded after it.
    fn regrade(&mut self, Saved { file, is_created }: &Saved) {
        let mut affected = self.state.readers(file);
        if affected.is_empty() {
            match self.state.named_by(file) {
                Some(named) if self.state.route.in_order.contains(&named) => affected.push(named),
                Some(_) => {}
                // There may be nothing to grade, but a warning may have come or gone.
                None => self.survey(Vec::new()),
            }
        }
        let answering = (!affected.is_empty()).then(|| affected.remove(0));
        if *is_created {
            affected.extend(self.state.possible_readers(file));
        }
        affected.retain(|exercise| Some(exercise) != answering.as_ref());
        if !affected.is_empty() {
            self.survey(affected);
        }
        if let Some(exercise) = answering {
            self.jobs.stop_exploring();
            self.owed.insert(exercise.clone());
            self.jobs.add_urgent(exercise.clone());
            self.news.push_back(News::Saved(exercise));
        }
    }

    fn survey(&mut self, exercises: Vec<Exercise>) {
        let left = self.survey.get_or_insert_default();
        left.retain(|exercise| self.state.route.in_order.contains(exercise));
        left.extend(exercises.iter().cloned());
        exercises.into_iter().for_each(|exercise| self.jobs.add(exercise));
    }
}

/// Jobs that end by themselves remove their scratch folders.
impl Drop for Watch {
    fn drop(&mut self) {
        self.jobs.stop(Instant::now() + TIME_TO_TIDY_UP);
    }
}
