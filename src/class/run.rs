//! Grades whatever has no stored result that still holds.

use std::sync::{Mutex, PoisonError};

use super::assignment::Assignment;
use super::download::{Download, Learner};
use super::queue::work_through;
use super::submission::{Answer, Submission};
use super::{Manifest, Shard, Store};
use crate::course::FileDiagnostic;
use crate::diagnosis::EVERY_FAILURE;
use crate::grade::{Grader, Settings, Task};
use crate::language::Session;
use crate::parallel::{in_parallel, isolated};
use crate::report::class::{Attempt, Overview, Reason, Record, StoredModule, Ungraded};
use crate::source::Source;

pub struct Run<'a> {
    pub assignment: &'a Assignment<'a>,
    pub download: &'a Download,
    pub shard: Shard,
}

/// What is left to do. It holds no submission, so that memory does not grow with the class.
pub struct Plan<'a> {
    learners: Vec<&'a Learner>,
    /// These two count solutions.
    pub pending: usize,
    pub kept: usize,
}

/// One learner, while being graded.
struct Desk<'a> {
    pending: Vec<Answer<'a>>,
    record: Mutex<Record>,
    session: Session,
}

impl<'a> Run<'a> {
    /// What the run will say of itself when it is done.
    pub fn manifest(&self) -> Manifest {
        let Download { layout, wrappers, learners, strays, .. } = self.download;
        let overview = Overview {
            layout: Some(*layout),
            wrappers: wrappers.clone(),
            strays: strays.clone(),
            left_out: self
                .assignment
                .katas
                .iter()
                .filter(|kata| !kata.is_chosen)
                .map(|kata| kata.entry.id.clone())
                .collect(),
            people: learners.iter().map(|learner| (learner.name.clone(), learner.person.clone())).collect(),
            ..Overview::new(&self.assignment.course.title, self.assignment.chosen().map(|kata| kata.entry))
        };
        Manifest {
            course: self.assignment.fingerprint(),
            shard: self.shard,
            learners: learners.iter().map(|learner| learner.name.clone()).collect(),
            overview,
            roster: None,
        }
    }

    /// Also brings up to date the records of those who need no grading.
    pub fn plan(&self, store: &Store) -> Result<Plan<'a>, FileDiagnostic> {
        let learners: Vec<_> =
            self.download.learners.iter().filter(|learner| self.shard.holds(&learner.name)).collect();
        let counts = in_parallel(&learners, |learner| {
            let (record, pending) = self.review(learner, store);
            if pending.is_empty() {
                store.put_record(&record)?;
            }
            Ok((record.attempts.len(), pending.len()))
        });
        let mut plan = Plan { learners: Vec::new(), pending: 0, kept: 0 };
        for (learner, counts) in learners.into_iter().zip(counts) {
            let (kept, pending) = counts?;
            plan.kept += kept;
            plan.pending += pending;
            plan.learners.extend((pending > 0).then_some(learner));
        }
        Ok(plan)
    }

    /// Stores each result as it comes, and then calls `on_result`.
    pub fn grade(
        &self,
        plan: &Plan,
        store: &Store,
        on_result: impl Fn() + Sync,
    ) -> Result<(), FileDiagnostic> {
        let course = self.assignment.course;
        let grader = Grader::new(Settings::of(course)).with_notes(EVERY_FAILURE);
        let desks = plan.learners.iter().map(|learner| {
            let (record, pending) = self.review(learner, store);
            let jobs = pending.len();
            (Desk { pending, record: Mutex::new(record), session: Session::default() }, jobs)
        });
        work_through(desks, |desk, job| {
            let answer @ Answer { entry, language, .. } = &desk.pending[job];
            let task = match answer.source.clone() {
                Ok(source) => {
                    Task::new(entry, *language, Some(Ok(answer.file.clone().into()))).with_source(source)
                }
                Err(refusal) => Task::new(entry, *language, Some(Err(refusal))),
            };
            let result = grader.grade(&task, &desk.session);
            let attempt = Attempt::new(result, &answer.file, &answer.fingerprint, &course.root);
            let mut record = desk.record.lock().unwrap_or_else(PoisonError::into_inner);
            record.add(with_code(attempt, answer));
            store.put_record(&record).inspect(|()| on_result())
        })
    }

    /// The stored results that still hold, and the answers that have none.
    fn review(&self, learner: &Learner, store: &Store) -> (Record, Vec<Answer<'a>>) {
        let read = isolated(|| Submission::read(self.download.uploads(learner), self.assignment));
        let Submission { answers, unmatched, ungraded, unlisted, has_no_source } =
            read.unwrap_or_else(|fault| Submission {
                unmatched: self.assignment.chosen().map(|kata| kata.entry.id.clone()).collect(),
                ungraded: vec![Ungraded { file: ".".to_owned(), reason: Reason::Unreadable(fault) }],
                ..Submission::default()
            });
        let mut stored = store.record(&learner.name).map(|record| record.attempts).unwrap_or_default();
        let mut record = Record {
            learner: learner.name.clone(),
            attempts: Vec::new(),
            unmatched,
            ungraded,
            unlisted,
            has_no_source,
        };
        let mut pending = Vec::new();
        for answer in answers {
            match stored.iter().position(|attempt| attempt.fingerprint.as_ref() == Some(&answer.fingerprint))
            {
                Some(at) => record.add(with_code(stored.swap_remove(at), &answer)),
                None => pending.push(answer),
            }
        }
        (record, pending)
    }
}

/// Also for a stored result, which may be from a version that kept no code.
fn with_code(attempt: Attempt, answer: &Answer) -> Attempt {
    let source = answer.source.as_ref().ok();
    let modules = source.into_iter().flat_map(Source::modules).map(|module| StoredModule {
        name: module.name.clone(),
        file: module.file.to_string_lossy().into_owned(),
        text: module.text.clone(),
    });
    Attempt {
        source: source.map(|source| source.root().to_owned()),
        modules: modules.collect(),
        shape: answer.shape.clone(),
        ..attempt
    }
}
