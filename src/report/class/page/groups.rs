//! The groups of learners who fail alike, and of those whose answers are the same.

use std::collections::BTreeMap;

use maud::{Markup, html};

use super::code;
use super::html::{Safe, cases, failure_id};
use super::lines::LineStore;
use crate::report::class::patterns::{FailureGroup, SameAnswers};
use crate::report::class::{Row, Summary, gradebook};
use crate::report::text::{count, stack};

const MOST_GROUPS: usize = 40;
/// More names than these are folded.
const MOST_NAMES: usize = 8;

pub struct Groups<'a> {
    summary: &'a Summary<'a>,
    failures: Vec<FailureGroup<'a>>,
    same: Vec<SameAnswers<'a>>,
    /// One member's work, by the index of its group.
    failure_samples: BTreeMap<usize, Sample>,
    same_samples: BTreeMap<usize, Markup>,
}

struct Sample {
    summary: String,
    body: Markup,
}

impl<'a> Groups<'a> {
    pub fn of(summary: &'a Summary<'a>) -> Groups<'a> {
        let (failures, same) = (summary.patterns.alike_failures(), summary.patterns.same_answers());
        Groups { summary, failures, same, failure_samples: BTreeMap::new(), same_samples: BTreeMap::new() }
    }

    /// For the groups whose first member this is.
    pub fn take_samples(&mut self, row: &Row, index: usize, store: &mut LineStore) {
        let best = |kata| row.cells().nth(kata)?.best;
        let from = html! { h4 { "From " (row.name()) } };
        for (at, group) in self.failures.iter().enumerate().take(MOST_GROUPS) {
            let member = group.members[0];
            let Some(attempt) = (member.row == index).then(|| best(group.kata)).flatten() else { continue };
            let failure = &attempt.failures[member.failure];
            let body = html! { (from) (cases(failure)) (code::files(attempt, &[failure], store)) };
            self.failure_samples.insert(at, Sample { summary: failure.summary.clone(), body });
        }
        for (at, group) in self.same.iter().enumerate().filter(|(_, group)| group.rows[0] == index) {
            let mut attempts = row.cells().nth(group.kata).into_iter().flat_map(|cell| cell.attempts);
            if let Some(attempt) = attempts.find(|attempt| attempt.shape.as_deref() == Some(group.shape)) {
                self.same_samples.insert(at, html! { (from) (code::files(attempt, &[], store)) });
            }
        }
    }

    pub fn alike_failures(&self) -> Markup {
        html! {
            @if !self.failures.is_empty() {
                p.faint { "No known mistake explains these, so they may be worth a word in class." }
            }
            @for (at, sample) in &self.failure_samples { (self.failure_group(&self.failures[*at], sample, *at == 0)) }
            @if self.failures.len() > MOST_GROUPS { p { "… and " (count(self.failures.len() - MOST_GROUPS, "smaller group")) } }
        }
    }

    fn failure_group(&self, group: &FailureGroup, sample: &Sample, is_open: bool) -> Markup {
        let summary = self.summary;
        let task = stack(
            [summary.overview.katas[group.kata].id.clone()].into_iter().chain(group.part.map(String::from)),
            "/",
        );
        let slips = group.members.iter().filter(|member| member.is_one_slip).count();
        let heading = group.note.unwrap_or(&sample.summary);
        let names = html! {
            @for (at, member) in group.members.iter().enumerate() {
                @if at > 0 { ", " }
                a.slip[member.is_one_slip] href={ "#" (failure_id(member.row, group.kata, member.is_of_a_sheet.then_some(member.failure))) } {
                    (summary.names[member.row])
                }
            }
        };
        let learners: Vec<_> =
            group.members.iter().map(|member| summary.learners[member.row].as_str()).collect();
        html! {
            details.group open[is_open] {
                summary {
                    b { (count(group.members.len(), "learner")) } " in " (Safe(&task)) ": " (Safe(heading))
                    @if slips > 0 { " " small.slip { (slips) " one slip from passing" } }
                }
                (sample.body)
                (folded(group.members.len(), names))
                details {
                    summary { "A row for --adjust: one score and one comment for them all" }
                    pre.paste { (Safe(&gradebook::adjustment_rows(&learners, &task, heading))) }
                }
            }
        }
    }

    pub fn same_answers(&self) -> Markup {
        html! {
            @if !self.same.is_empty() {
                p.faint {
                    "These differ only in names, comments and layout. That does not say why: a lecture, a book or "
                    "work in pairs has the same effect. Short answers and common ones are left out."
                }
            }
            @for (at, sample) in &self.same_samples {
                @let SameAnswers { kata, rows, .. } = self.same[*at];
                @let names = stack(rows.iter().map(|row| self.summary.names[*row].clone()), ", ");
                details.group {
                    summary {
                        b { (count(rows.len(), "learner")) } " in " (Safe(&self.summary.overview.katas[kata].id))
                        @if rows.len() <= MOST_NAMES { ": " (names) }
                    }
                    @if rows.len() > MOST_NAMES { p { (names) } }
                    (sample)
                }
            }
        }
    }
}

fn folded(learners: usize, names: Markup) -> Markup {
    html! {
        @if learners <= MOST_NAMES { p { (names) } } @else { details { summary { "The " (learners) " names" } p { (names) } } }
    }
}
