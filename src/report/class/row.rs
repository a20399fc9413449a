//! One learner's standing: their results, with the instructor's adjustments laid over them.

use super::failure::Failure;
use super::overview::{Adjustment, Column, Overview, Person};
use super::{Attempt, Record};
use crate::grade::outcome::Verdict;
use crate::report::failure::words;
use crate::report::text::plain_line;

pub struct Row<'a> {
    pub record: Record,
    pub(super) overview: &'a Overview,
    pub(super) person: Person,
    adjustments: Vec<&'a Adjustment>,
}

/// A learner's standing in one kata.
pub(super) struct Cell<'a> {
    pub kata: &'a Column,
    pub attempts: Vec<&'a Attempt>,
    /// The attempt that counts.
    pub best: Option<&'a Attempt>,
    pub state: State,
    /// What grading gave. `None` if something that could not be graded might earn more.
    pub earned: Option<f64>,
    /// Of the kata, and of its parts.
    pub adjustments: Vec<&'a Adjustment>,
}

/// A learner's standing in one part of a sheet.
pub(super) struct PartCell<'a> {
    pub name: &'a str,
    pub state: State,
    /// With the instructor's adjustment. `None` if it could not be graded.
    pub score: Option<f64>,
    pub points: f64,
    pub adjustment: Option<&'a Adjustment>,
    /// With its index among those of the attempt.
    pub failure: Option<(usize, &'a Failure)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum State {
    Graded(Verdict),
    /// The first part of a sheet that does not pass has not been begun.
    Unfinished,
    Unmatched,
}

impl<'a> Row<'a> {
    pub fn new(record: Record, overview: &'a Overview) -> Row<'a> {
        let adjustments = overview.adjustments.iter().filter(|each| each.learner == record.learner).collect();
        Row { person: overview.person(&record.learner), record, overview, adjustments }
    }

    /// In course order.
    pub(super) fn cells(&self) -> impl Iterator<Item = Cell<'_>> {
        self.overview.katas.iter().map(|kata| self.cell(kata))
    }

    fn cell(&self, kata: &'a Column) -> Cell<'_> {
        let attempts: Vec<_> =
            self.record.attempts.iter().filter(|attempt| attempt.kata == kata.id).collect();
        let rank = |attempt: &Attempt| (attempt.verdict == Verdict::Pass, attempt.is_undecided());
        let best =
            attempts.iter().copied().max_by(|a, b| rank(a).cmp(&rank(b)).then(a.score.total_cmp(&b.score)));
        let verdict = best.map_or(Verdict::NotStarted, |best| best.verdict);
        let (state, earned) = match best {
            _ if verdict != Verdict::Pass && self.record.unmatched.contains(&kata.id) => {
                (State::Unmatched, None)
            }
            Some(best) if best.is_unfinished() => (State::Unfinished, Some(best.score)),
            Some(best) => (State::Graded(verdict), (!best.is_undecided()).then_some(best.score)),
            None => (State::Graded(verdict), Some(0.0)),
        };
        let adjustments =
            self.adjustments.iter().copied().filter(|each| each.kata.as_ref() == Some(&kata.id));
        Cell { kata, attempts, best, state, earned, adjustments: adjustments.collect() }
    }

    /// The score and the most that it could be. A kata that has no score is left out of both.
    pub fn score(&self) -> (f64, f64) {
        let decided = self.cells().filter_map(|cell| Some((cell.score()?, cell.kata.points)));
        decided.fold((0.0, 0.0), |(score, most), (earned, points)| (score + earned, most + points))
    }

    pub fn is_final(&self) -> bool {
        self.cells().all(|cell| cell.score().is_some())
    }

    /// The instructor's, on the whole submission.
    pub(super) fn comment(&self) -> Option<&str> {
        self.adjustments.iter().find(|each| each.kata.is_none()).map(|each| each.comment.as_str())
    }

    /// What a person calls the learner. Safe to show.
    pub(super) fn name(&self) -> String {
        let (name, id) = (self.person.name(), self.person.id());
        plain_line(&match (self.person.has_namesake, id.is_empty()) {
            _ if name.is_empty() => self.record.learner.clone(),
            (true, true) => self.record.learner.clone(),
            (true, false) => format!("{name} ({id})"),
            (false, _) => name,
        })
    }
}

impl<'a> Cell<'a> {
    /// The instructor's score for the whole kata wins over those for its parts.
    pub fn score(&self) -> Option<f64> {
        if self.own_score().is_some() || self.adjustments.iter().all(|each| each.score.is_none()) {
            return self.own_score().or(self.earned);
        }
        self.parts().map(|part| part.score).sum::<Option<f64>>().map(|sum| sum.min(self.kata.points))
    }

    /// The instructor's, for the whole kata.
    pub fn own_score(&self) -> Option<f64> {
        self.adjustments.iter().find(|each| each.part.is_none())?.score
    }

    /// Whether the instructor's scores make up for whatever could not be graded.
    pub fn is_settled_by_hand(&self) -> bool {
        self.own_score().is_some() || (self.earned.is_none() && self.score().is_some())
    }

    /// None unless the kata is a sheet.
    pub fn parts(&self) -> impl Iterator<Item = PartCell<'a>> {
        self.kata.parts.iter().enumerate().map(|(index, name)| self.part(index, name))
    }

    fn part(&self, index: usize, name: &'a str) -> PartCell<'a> {
        let best = self.best.filter(|_| self.state != State::Unmatched);
        let graded = best.and_then(|best| best.parts.iter().find(|part| part.name == name));
        let (state, earned) = match graded {
            Some(part) => {
                let is_decided = !matches!(part.verdict, Verdict::Error | Verdict::Skipped);
                (State::Graded(part.verdict), is_decided.then_some(part.score))
            }
            None if self.earned.is_none() => (self.state, None),
            None => (State::Graded(Verdict::NotStarted), Some(0.0)),
        };
        let adjustment = self.adjustments.iter().copied().find(|each| each.part.as_deref() == Some(name));
        let mut failures = best.into_iter().flat_map(|best| best.failures.iter().enumerate());
        PartCell {
            name,
            state,
            score: adjustment.and_then(|each| each.score).or(earned),
            points: graded
                .map(|part| part.points)
                .or(self.kata.part_points.get(index).copied())
                .unwrap_or(1.0),
            adjustment,
            failure: failures.find(|(_, failure)| failure.parts().any(|part| part == name)),
        }
    }
}

impl State {
    pub fn id(self) -> &'static str {
        match self {
            State::Graded(verdict) => verdict.id(),
            State::Unfinished => "unfinished",
            State::Unmatched => "unmatched",
        }
    }

    pub fn in_words(self) -> &'static str {
        match self {
            State::Graded(verdict) => words::verdict(verdict),
            State::Unfinished => "unfinished",
            State::Unmatched => "unmatched file",
        }
    }
}
