//! The report that one learner gets back.

use super::row::{Cell, State};
use super::{Adjustment, Record, Row, Ungraded};
use crate::grade::outcome::Verdict;
use crate::report::failure::words;
use crate::report::text::{WIDTH, count, indent, plain_line, plain_text, prose, stack};

pub fn text(row: &Row) -> String {
    let (score, max_score) = row.score();
    let title = format!("{}: {}", plain_line(&row.overview.title), row.name());
    let mut parts = vec![format!("{title}\nScore: {}", words::score(score, max_score))];
    let ids =
        |test: fn(&Cell) -> bool| stack(row.cells().filter(test).map(|cell| cell.kata.id.clone()), ", ");
    let undecided = ids(|cell| cell.score().is_none());
    if !undecided.is_empty() {
        parts.push(prose(
            &format!("The score is not final. It leaves out what could not be graded: {undecided}."),
            WIDTH,
        ));
    }
    parts.extend(row.comment().map(|text| prose(&format!("Instructor's comment: {text}"), WIDTH)));
    parts.extend(row.cells().filter(has_news).map(|cell| section(&cell)));
    for (heading, text) in [
        (
            "No answer was recognised",
            prose(&ids(|cell| !has_news(cell) && cell.state == State::Unmatched), WIDTH - 2),
        ),
        ("Not started", prose(&ids(|cell| !has_news(cell) && cell.state != State::Unmatched), WIDTH - 2)),
        ("Files that were not graded", ungraded(&row.record)),
    ] {
        parts.extend((!text.is_empty()).then(|| format!("== {heading}\n\n{}", indent(&text, 2))));
    }
    stack(parts, "\n\n") + "\n"
}

fn has_news(cell: &Cell) -> bool {
    cell.best.is_some() || !cell.adjustments.is_empty()
}

fn section(cell: &Cell) -> String {
    let score =
        cell.score().map_or_else(|| "no score yet".to_owned(), |score| words::score(score, cell.kata.points));
    let remarks = remarks(cell, "Instructor's").into_iter().map(|remark| prose(&remark, WIDTH - 2));
    // Stored text is made safe again, as it may have come from another machine.
    let attempts =
        cell.attempts.iter().map(|each| format!("{}\n{}", plain_line(&each.file), plain_text(&each.text)));
    let body = stack(remarks.chain(attempts), "\n\n");
    format!("== {}: {score}\n\n{}", plain_line(&cell.kata.id), indent(&body, 2))
}

/// The instructor's scores and comments. `whose` is how the reader knows them.
pub(super) fn remarks(cell: &Cell, whose: &str) -> Vec<String> {
    let mut remarks = Vec::new();
    for Adjustment { part, score, comment, .. } in &cell.adjustments {
        match (score, part) {
            (Some(score), Some(part)) => {
                remarks.push(format!("The instructor set the score of {part} to {}.", words::points(*score)));
            }
            (Some(_), None) => {
                let earned = cell.earned.filter(|_| cell.state != State::Graded(Verdict::NotStarted));
                let earned = earned.map(|earned| format!(" Grading gave {}.", words::points(earned)));
                remarks.push(format!("The instructor set this score.{}", earned.unwrap_or_default()));
            }
            (None, _) => {}
        }
        if !comment.is_empty() {
            let subject = part.as_ref().map(|part| format!(" on {part}")).unwrap_or_default();
            remarks.push(format!("{whose} comment{subject}: {comment}"));
        }
    }
    remarks
}

pub(super) fn ungraded(record: &Record) -> String {
    let more = (record.unlisted > 0).then(|| format!("… and {}", count(record.unlisted, "more file")));
    stack(record.ungraded.iter().map(Ungraded::in_words).chain(more), "\n")
}
