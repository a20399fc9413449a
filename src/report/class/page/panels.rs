//! What opens from the grid. A panel shows while it is the page's target.

use maud::{Markup, html};

use super::html::{Safe, cases, cell_id, failure_id, learner_id};
use super::lines::{LineStore, runs};
use super::{code, grid};
use crate::grade::outcome::Verdict;
use crate::report::class::attempt::parts_in_words;
use crate::report::class::failure::Failure;
use crate::report::class::row::{Cell, State};
use crate::report::class::{Attempt, Row, Ungraded, handback};
use crate::report::failure::words;
use crate::report::text::stack;

pub fn has_panel(cell: &Cell) -> bool {
    let has_findings = cell.attempts.iter().any(|attempt| attempt.verdict != Verdict::Pass);
    has_findings || cell.state == State::Unmatched || !cell.adjustments.is_empty()
}

pub fn has_own_panel(row: &Row) -> bool {
    !row.record.ungraded.is_empty() || row.comment().is_some()
}

/// A browser that runs scripts reads a `noscript` as plain text, which is what lets a large class open quickly.
/// The script makes elements of it when one of the learner's panels is asked for.
pub fn of(row: &Row, index: usize, store: &mut LineStore) -> Markup {
    html! {
        noscript id={ "panels-" (index + 1) } {
            @if has_own_panel(row) {
                (panel(&learner_id(index), &row.name(), html! {
                    @if let Some(text) = row.comment() { p.comment { "Your comment: " (Safe(text)) } }
                    (files("Files that were not graded:", &handback::ungraded(&row.record)))
                }))
            }
            @for (kata, cell) in row.cells().enumerate().filter(|(_, cell)| has_panel(cell)) {
                (of_kata(row, &cell, (index, kata), store))
                (of_parts(row, &cell, (index, kata), store))
            }
        }
    }
}

fn of_kata(row: &Row, cell: &Cell, (index, kata): (usize, usize), store: &mut LineStore) -> Markup {
    let score = cell.score().map_or("no score yet".to_owned(), |score| words::score(score, cell.kata.points));
    let doubts = stack(row.record.doubts(&cell.kata.id).map(Ungraded::in_words), "\n");
    let body = html! {
        @for remark in handback::remarks(cell, "Your") { p.comment { (Safe(&remark)) } }
        @if cell.state == State::Unmatched { (files("Unmatched. The answer may be in one of these:", &doubts)) }
        ul.parts {
            @for part in cell.parts() {
                li class=(grid::class_of(part.state)) title=(part.state.in_words()) {
                    @let score = part.score.map_or("?".to_owned(), words::points);
                    @let label = html! { (Safe(part.name)) " " (score) " / " (words::points(part.points)) };
                    @match part.failure {
                        Some((at, _)) => a href={ "#" (failure_id(index, kata, Some(at))) } { (label) },
                        None => (label),
                    }
                }
            }
        }
        @for attempt in &cell.attempts {
            @let failure = attempt.failures.first().filter(|failure| failure.part.is_none());
            (findings(attempt, failure, store))
        }
    };
    panel(&cell_id(index, kata), &format!("{}: {}, {score}", row.name(), cell.kata.id), body)
}

fn of_parts(row: &Row, cell: &Cell, (index, kata): (usize, usize), store: &mut LineStore) -> Markup {
    let Some(attempt) = cell.best.filter(|best| !best.parts.is_empty()) else { return html! {} };
    html! {
        @for (at, failure) in attempt.failures.iter().enumerate() {
            @let parts = parts_in_words(&Vec::from_iter(failure.parts()), attempt.parts.len());
            @let title = format!("{}: {}, {parts}", row.name(), cell.kata.id);
            (panel(&failure_id(index, kata, Some(at)), &title, findings(attempt, Some(failure), store)))
        }
    }
}

fn panel(id: &str, title: &str, body: Markup) -> Markup {
    html! { aside id=(id) { a href="#closed" { "Close" } h3 { (Safe(title)) } (body) } }
}

fn files(lead: &str, list: &str) -> Markup {
    html! { @if !list.is_empty() { p { (lead) } pre { (Safe(list)) } } }
}

/// One failure, or else the whole attempt, with the code beside it.
fn findings(attempt: &Attempt, failure: Option<&Failure>, store: &mut LineStore) -> Markup {
    let own = failure.and_then(|failure| failure.findings.as_ref());
    let report = own.or(attempt.cause.as_ref()).unwrap_or(&attempt.text);
    let with_cases = failure.filter(|failure| !failure.cases.is_empty());
    let is_summed_up =
        with_cases.is_some() || (failure.is_none() && !attempt.parts.is_empty() && attempt.cause.is_none());
    html! {
        div.sides {
            div {
                @if failure.is_some_and(|failure| failure.is_one_slip) { p.lead { "One slip from passing." } }
                @if let Some(failure) = with_cases {
                    (cases(failure))
                    @for note in &failure.notes { p { (Safe(note)) } }
                    @if let Some(mistake) = attempt.mistake_in(failure) { p { "Likely cause: " (Safe(&mistake.feedback)) } }
                }
                @if is_summed_up {
                    details { summary { "Full report" } pre data-lines=(runs(&store.add(report))) {} }
                } @else {
                    pre { (Safe(report)) }
                }
            }
            div { (code::files(attempt, failure.as_slice(), store)) }
        }
    }
}
