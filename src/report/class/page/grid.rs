//! The heat map: a row for each learner, and a column for each kata and for each part of a sheet.

use maud::{Markup, html};

use super::html::{Safe, cell_id, failure_id, learner_id};
use super::panels::{has_own_panel, has_panel};
use crate::grade::outcome::Verdict;
use crate::report::class::row::{Cell, PartCell, State};
use crate::report::class::{Row, Summary};
use crate::report::failure::words;
use crate::report::text::plain_line;

/// With more cells than this, the browser is told to lay out only the rows in view.
const MOST_LAID_OUT: usize = 10_000;

/// Each state's sign and class. Nothing is told by colour alone.
const SIGNS: [(State, &str, &str); 13] = [
    (State::Graded(Verdict::Pass), "✓", "pass"),
    (State::Graded(Verdict::Wrong), "✗", "fail"),
    (State::Graded(Verdict::CompileError), "C", "fail"),
    (State::Graded(Verdict::Crash), "!", "fail"),
    (State::Graded(Verdict::Timeout), "T", "fail"),
    (State::Graded(Verdict::Memory), "M", "fail"),
    (State::Graded(Verdict::OutputLimit), "O", "fail"),
    (State::Graded(Verdict::Rule), "R", "fail"),
    (State::Unfinished, "…", "unfinished"),
    (State::Unmatched, "?", "undecided"),
    (State::Graded(Verdict::Error), "E", "undecided"),
    (State::Graded(Verdict::Skipped), "S", "undecided"),
    (State::Graded(Verdict::NotStarted), "·", "none"),
];

/// One cell of the table.
struct Square {
    state: State,
    score: Option<f64>,
    points: f64,
    has_own_score: bool,
    is_adjusted: bool,
    is_one_slip: bool,
    /// Whether it stands for a whole sheet, before the squares of its parts.
    is_sheet: bool,
    panel: Option<String>,
}

pub fn table(summary: &Summary, rows: &[Markup]) -> Markup {
    let katas = &summary.overview.katas;
    let columns: usize = katas.iter().map(|kata| 1 + kata.parts.len()).sum();
    let longest_name = summary.names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    html! {
        section #learners {
            (legend(summary))
            table #grid.large[columns * rows.len() > MOST_LAID_OUT] style={ "--name:" (longest_name) "ch" } {
                thead { tr {
                    th scope="col" { span { "Learner" } }
                    th.score scope="col" { span { "Score" } }
                    @for kata in katas {
                        th.kata.sheet[!kata.parts.is_empty()] scope="col" { span { (Safe(&kata.id)) } }
                        @for part in &kata.parts { th.kata scope="col" { span { (Safe(part)) } } }
                    }
                } }
                tbody { @for row in rows { (row) "\n" } }
            }
        }
    }
}

fn legend(summary: &Summary) -> Markup {
    html! {
        div.tools {
            input #search type="search" placeholder="Search learners" aria-label="Search learners" hidden;
            @for (state, sign, class) in SIGNS.iter().filter(|(state, ..)| summary.states.contains(state)) {
                span { b class=(class) { (sign) } " " (state.in_words()) }
            }
            @if summary.patterns.has_slips() { span { b.fail.slip {} " one slip from passing" } }
            @if !summary.overview.adjustments.is_empty() { span { b.none.adjusted {} " adjusted by you" } }
        }
    }
}

pub fn row(row: &Row, index: usize) -> Markup {
    let ((score, most), name) = (row.score(), row.name());
    let known_as = plain_line(&format!("{} {}", row.record.learner, row.person.id()));
    html! {
        tr {
            th scope="row" title=(known_as.trim_end()) {
                @if has_own_panel(row) { a href={ "#" (learner_id(index)) } { (name) } } @else { (name) }
                @if row.person.is_late { " " small { "late" } }
            }
            td.score.undecided[!row.is_final()] data-sort=(score) { (words::points(score)) " / " (words::points(most)) }
            @for (kata, cell) in row.cells().enumerate() {
                (Square::of_kata(&cell, index, kata).markup())
                @for part in cell.parts() { (Square::of_part(&part, &cell, index, kata).markup()) }
            }
        }
    }
}

pub fn class_of(state: State) -> &'static str {
    sign_and_class(state).1
}

fn sign_and_class(state: State) -> (&'static str, &'static str) {
    let (_, sign, class) = SIGNS.into_iter().find(|(own, ..)| *own == state).unwrap_or(SIGNS[0]);
    (sign, class)
}

impl Square {
    fn of_kata(cell: &Cell, row: usize, kata: usize) -> Square {
        let mut failures = cell.best.iter().flat_map(|best| &best.failures);
        Square {
            state: cell.state,
            score: cell.score(),
            points: cell.kata.points,
            has_own_score: cell.own_score().is_some(),
            is_adjusted: !cell.adjustments.is_empty(),
            is_one_slip: failures.any(|failure| failure.is_one_slip && failure.part.is_none()),
            is_sheet: !cell.kata.parts.is_empty(),
            panel: has_panel(cell).then(|| cell_id(row, kata)),
        }
    }

    fn of_part(part: &PartCell, cell: &Cell, row: usize, kata: usize) -> Square {
        let has_news = part.adjustment.is_some() || (part.score.is_none() && has_panel(cell));
        let own_panel = part.failure.map(|(at, _)| failure_id(row, kata, Some(at)));
        Square {
            state: part.state,
            score: part.score,
            points: part.points,
            has_own_score: part.adjustment.is_some_and(|adjustment| adjustment.score.is_some()),
            is_adjusted: part.adjustment.is_some(),
            is_one_slip: part.failure.is_some_and(|(_, failure)| failure.is_one_slip),
            is_sheet: false,
            panel: own_panel.or_else(|| has_news.then(|| cell_id(row, kata))),
        }
    }

    /// It is kept short, as there may be tens of thousands. The script adds the titles.
    fn markup(&self) -> Markup {
        let (sign, class) = sign_and_class(self.state);
        let is_partial = matches!(class, "fail" | "unfinished") && self.score > Some(0.0);
        let shade = self.score.filter(|_| self.has_own_score || is_partial).map(|score| {
            let share = if self.points > 0.0 { score / self.points } else { 0.0 };
            format!("--share:{:.0}%", 100.0 * share)
        });
        html! {
            td.(if self.has_own_score { "set" } else { class })
                .sheet[self.is_sheet].slip[self.is_one_slip].adjusted[self.is_adjusted] style=[shade] {
                @match &self.panel {
                    Some(id) => a href={ "#" (id) } { (sign) },
                    None => (sign),
                }
            }
        }
    }
}
