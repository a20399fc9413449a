//! What learners have in common: mistakes, broken rules, failures that behave alike, and answers of one shape.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::failure::Cause;
use super::{Attempt, Row};
use crate::grade::outcome::Mistake;

/// An answer that more than this many, and more than this share of the learners, gave is just the natural one.
const COMMON: (usize, f64) = (4, 0.1);

/// Katas and rows are given by their indices.
#[derive(Default)]
pub(super) struct Patterns {
    /// How many learners, by kata and feedback.
    pub mistakes: BTreeMap<(String, String), usize>,
    /// The first that was met, by kata and mistake, so that a mistake's two languages count together.
    feedback: BTreeMap<(String, String), String>,
    /// How many learners, by kata and rule.
    pub broken_rules: BTreeMap<(String, String), usize>,
    /// By kata and part. An error that several parts share is the kata's.
    failures: BTreeMap<(usize, Option<String>), Vec<Member>>,
    /// Rows, by kata and shape.
    shapes: BTreeMap<(usize, String), Vec<usize>>,
    /// How many learners, by kata.
    answered: BTreeMap<usize, usize>,
}

/// One learner's failure.
pub(super) struct Member {
    pub row: usize,
    /// Its index among those of the attempt that counts.
    pub failure: usize,
    pub is_of_a_sheet: bool,
    pub is_one_slip: bool,
    cause: Option<Cause>,
    behaviour: Option<String>,
}

pub(super) struct FailureGroup<'a> {
    pub kata: usize,
    pub part: Option<&'a str>,
    /// The note that they share, unless they only behave alike.
    pub note: Option<&'a str>,
    pub members: Vec<&'a Member>,
}

#[derive(Clone, Copy)]
pub(super) struct SameAnswers<'a> {
    pub kata: usize,
    pub shape: &'a str,
    pub rows: &'a [usize],
}

impl Patterns {
    pub fn add(&mut self, row: &Row, index: usize) {
        let (mut mistakes, mut rules) = (BTreeSet::new(), BTreeSet::new());
        for (kata, cell) in row.cells().enumerate() {
            if let Some(best) = cell.best {
                *self.answered.entry(kata).or_default() += 1;
                self.add_failures(best, kata, index);
            }
            for attempt in cell.attempts {
                let own = attempt.parts.iter().map(|part| &part.mistake).chain([&attempt.mistake]);
                for Mistake { name, feedback } in own.flatten().cloned() {
                    let feedback = self.feedback.entry((attempt.kata.clone(), name)).or_insert(feedback);
                    mistakes.insert((attempt.kata.clone(), feedback.clone()));
                }
                rules.extend(attempt.broken_rules.iter().map(|rule| (attempt.kata.clone(), rule.clone())));
                if let Some(shape) = attempt.shape.clone() {
                    self.shapes.entry((kata, shape)).or_default().push(index);
                }
            }
        }
        for (found, counts) in [(mistakes, &mut self.mistakes), (rules, &mut self.broken_rules)] {
            found.into_iter().for_each(|key| *counts.entry(key).or_default() += 1);
        }
    }

    fn add_failures(&mut self, attempt: &Attempt, kata: usize, row: usize) {
        for (index, failure) in attempt.failures.iter().enumerate() {
            let part = failure.part.clone().filter(|_| failure.other_parts.is_empty());
            self.failures.entry((kata, part)).or_default().push(Member {
                row,
                failure: index,
                is_of_a_sheet: failure.part.is_some(),
                is_one_slip: failure.is_one_slip,
                cause: failure.cause.clone(),
                behaviour: failure.behaviour.clone(),
            });
        }
    }

    pub fn has_slips(&self) -> bool {
        self.failures.values().flatten().any(|member| member.is_one_slip)
    }

    /// By their note, and whoever that leaves alone by their behaviour. The largest first.
    pub fn alike_failures(&self) -> Vec<FailureGroup<'_>> {
        let mut groups = Vec::new();
        for ((kata, part), members) in &self.failures {
            let group = |note, members| FailureGroup { kata: *kata, part: part.as_deref(), note, members };
            let cause =
                |member: &Member| member.cause.as_ref().map(|cause| (cause.id.clone(), cause.gist.clone()));
            let (by_cause, alone) = grouped(members.iter().collect(), cause);
            groups.extend(by_cause.into_iter().map(|members| group(shared_note(&members), members)));
            let (by_behaviour, _) = grouped(alone, |member| member.behaviour.clone());
            groups.extend(by_behaviour.into_iter().map(|members| group(None, members)));
        }
        groups.sort_by_key(|group| (Reverse(group.members.len()), group.kata, group.members[0].row));
        groups
    }

    /// The largest first.
    pub fn same_answers(&self) -> Vec<SameAnswers<'_>> {
        let is_common = |SameAnswers { kata, rows, .. }: &SameAnswers| {
            rows.len() > COMMON.0 && rows.len() as f64 > COMMON.1 * self.answered[kata] as f64
        };
        let all = self.shapes.iter().map(|((kata, shape), rows)| SameAnswers { kata: *kata, shape, rows });
        let mut groups: Vec<_> = all.filter(|group| group.rows.len() > 1 && !is_common(group)).collect();
        groups.sort_by_key(|group| (Reverse(group.rows.len()), group.kata, group.rows[0]));
        groups
    }
}

/// The groups of two or more learners that have one key, and everybody else.
fn grouped<Key: Ord>(
    members: Vec<&Member>,
    key: impl Fn(&Member) -> Option<Key>,
) -> (Vec<Vec<&Member>>, Vec<&Member>) {
    let mut by_key = BTreeMap::<_, Vec<_>>::new();
    for member in members {
        by_key.entry(key(member)).or_default().push(member);
    }
    let (mut groups, mut alone) = (Vec::new(), Vec::new());
    for (key, mut members) in by_key {
        members.dedup_by_key(|member| member.row);
        if key.is_some() && members.len() > 1 { groups.push(members) } else { alone.extend(members) }
    }
    alone.sort_by_key(|member| member.row);
    (groups, alone)
}

/// Without the names in its code, if those differ.
fn shared_note<'a>(members: &[&'a Member]) -> Option<&'a str> {
    let mut causes = members.iter().filter_map(|member| member.cause.as_ref());
    let first = causes.next()?;
    Some(if causes.all(|cause| cause.text == first.text) { &first.text } else { &first.gist })
}
