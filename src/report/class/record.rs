//! A class's results, as they are stored. These are released formats: add only fields that have a default.

use serde::{Deserialize, Serialize};

use super::Attempt;
use crate::course::Course;
use crate::grade::outcome::Verdict;
use crate::language_id::Language;
use crate::report::problem;
use crate::report::style::unpainted;

/// What holds for the whole class.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Overview {
    pub title: String,
    pub katas: Vec<Column>,
    /// What lies among the learners' folders and is not one.
    pub strays: Vec<String>,
    /// The faults of the course, in words.
    pub problems: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Column {
    pub id: String,
    pub points: f64,
}

/// One learner's results.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    pub learner: String,
    /// One for each kata and language that was started.
    pub attempts: Vec<Attempt>,
    pub ungraded: Vec<Ungraded>,
    /// How many further files were not graded.
    pub unlisted: usize,
}

/// A file that was handed in and not graded.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ungraded {
    pub file: String,
    pub reason: Reason,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reason {
    /// With advice, if it looks like a misnamed answer.
    NoKata(Option<String>),
    /// Its kata is not set in this language.
    OtherLanguage(Language),
    /// A file in `solutions/` answers the same kata.
    Outranked,
    /// It does not lead to a file of the submission.
    Link,
    /// A folder, which may hold answers, and the system's reason.
    Unreadable(String),
}

/// A learner's standing in one kata.
pub(super) struct Cell<'a> {
    pub attempts: Vec<&'a Attempt>,
    pub verdict: Verdict,
    /// `None` if a solution that could not be graded might earn more than the others.
    pub score: Option<f64>,
}

impl Overview {
    pub fn new(course: &Course, strays: Vec<String>) -> Overview {
        let katas = course.entries.iter().map(|entry| Column {
            id: entry.id.clone(),
            points: entry.kata.as_ref().map_or(1.0, |kata| kata.points),
        });
        let faults = course.entries.iter().filter_map(|entry| entry.kata.as_ref().err()).flatten();
        let problems = faults.map(|fault| unpainted(&problem(fault))).collect();
        Overview { title: course.title.clone(), katas: katas.collect(), strays, problems }
    }
}

impl Record {
    /// The order in which results arrive leaves no trace.
    pub fn add(&mut self, attempt: Attempt) {
        self.attempts.push(attempt);
        self.attempts.sort_by(|a, b| (&a.kata, a.language).cmp(&(&b.kata, b.language)));
    }

    pub(super) fn cell(&self, kata: &Column) -> Cell<'_> {
        let attempts: Vec<_> = self.attempts.iter().filter(|attempt| attempt.kata == kata.id).collect();
        let rank = |attempt: &Attempt| (attempt.verdict == Verdict::Pass, attempt.is_undecided());
        let best =
            attempts.iter().copied().max_by(|a, b| rank(a).cmp(&rank(b)).then(a.score.total_cmp(&b.score)));
        Cell {
            verdict: best.map_or(Verdict::NotStarted, |best| best.verdict),
            score: best.map_or(Some(0.0), |best| (!best.is_undecided()).then_some(best.score)),
            attempts,
        }
    }

    /// The score and the most that it could be. A kata that could not be graded is left out of both.
    pub(super) fn score(&self, katas: &[Column]) -> (f64, f64) {
        let decided = katas.iter().filter_map(|kata| Some((self.cell(kata).score?, kata.points)));
        decided.fold((0.0, 0.0), |(score, most), (earned, points)| (score + earned, most + points))
    }
}
