//! Grades whatever has no stored result that still holds.

use std::sync::{Mutex, PoisonError};

use super::queue::work_through;
use super::roster::Learner;
use super::submission::{Answer, Submission};
use super::syllabus::Syllabus;
use super::{Manifest, Roster, Shard, Store};
use crate::course::{Course, Problem};
use crate::grade::{Grader, Settings};
use crate::language::Session;
use crate::parallel::in_parallel;
use crate::report::class::{Attempt, Overview, Record};

pub struct Run<'a> {
    syllabus: Syllabus<'a>,
    roster: &'a Roster,
    shard: Shard,
    store: &'a Store,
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
    pub fn new(course: &'a Course, roster: &'a Roster, shard: Shard, store: &'a Store) -> Run<'a> {
        Run { syllabus: Syllabus::read(course), roster, shard, store }
    }

    /// Also brings up to date the records of those who need no grading.
    pub fn plan(&self) -> Result<Plan<'a>, Problem> {
        let learners: Vec<_> =
            self.roster.learners.iter().filter(|learner| self.shard.holds(&learner.name)).collect();
        let counts = in_parallel(&learners, |learner| {
            let (record, pending) = self.review(learner);
            if pending.is_empty() {
                self.store.put_record(&record)?;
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
    pub fn grade(&self, plan: &Plan, on_result: impl Fn() + Sync) -> Result<Manifest, Problem> {
        let course = self.syllabus.course;
        let grader = Grader::new(Settings::of(course));
        let desks = plan.learners.iter().map(|learner| {
            let (record, pending) = self.review(learner);
            let jobs = pending.len();
            (Desk { pending, record: Mutex::new(record), session: Session::default() }, jobs)
        });
        work_through(desks, |desk, job| {
            let Answer { task, file, fingerprint } = &desk.pending[job];
            let attempt = Attempt::new(grader.grade(task, &desk.session), file, fingerprint, &course.root);
            let mut record = desk.record.lock().unwrap_or_else(PoisonError::into_inner);
            record.add(attempt);
            self.store.put_record(&record).inspect(|()| on_result())
        })?;
        Ok(Manifest {
            course: self.syllabus.fingerprint(),
            shard: self.shard,
            learners: self.roster.learners.iter().map(|learner| learner.name.clone()).collect(),
            overview: Overview::new(course, self.roster.strays.clone()),
        })
    }

    /// The stored results that still hold, and the answers that have none.
    fn review(&self, learner: &Learner) -> (Record, Vec<Answer<'a>>) {
        let Submission { mut answers, ungraded, unlisted } =
            Submission::read(&learner.folder, &self.syllabus);
        let mut attempts = self.store.record(&learner.name).map(|record| record.attempts).unwrap_or_default();
        let is_result_of =
            |attempt: &Attempt, answer: &Answer| attempt.fingerprint.as_ref() == Some(&answer.fingerprint);
        attempts.retain(|attempt| answers.iter().any(|answer| is_result_of(attempt, answer)));
        answers.retain(|answer| !attempts.iter().any(|attempt| is_result_of(attempt, answer)));
        (Record { learner: learner.name.clone(), attempts, ungraded, unlisted }, answers)
    }
}
