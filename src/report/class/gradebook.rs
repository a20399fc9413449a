//! grades.csv, learners.csv and parts.csv, as a spreadsheet reads them.

use std::io::{self, Write};

use super::row::Cell;
use super::{Overview, Row};
use crate::report::failure::words;
use crate::report::format::json::number;
use crate::report::text::{plain_line, stack};

/// Between the learners that one row of an `--adjust` file is for.
pub const LEARNER_SEPARATOR: &str = " | ";

pub fn grades<'a>(
    overview: &Overview,
    rows: impl Iterator<Item = io::Result<Row<'a>>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let ids = overview.katas.iter().map(|kata| kata.id.clone());
    write(["score", "max_score"].map(String::from).into_iter().chain(ids), rows, out, |row| {
        let (score, max_score) = row.score();
        let exact = |amount| number(amount).to_string();
        let cells = row.cells().map(|cell| cell.score().map_or_else(|| cell.state.id().to_owned(), exact));
        [score, max_score].map(exact).into_iter().chain(cells).collect()
    })
}

pub fn learners<'a>(
    overview: &Overview,
    rows: impl Iterator<Item = io::Result<Row<'a>>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let ids = overview.katas.iter().map(|kata| kata.id.clone());
    write(["name", "id", "late"].map(String::from).into_iter().chain(ids), rows, out, |row| {
        let late = if row.person.is_late { "yes" } else { "" };
        let files = row.cells().map(|cell| stack(cell.attempts.iter().map(|each| each.file.clone()), " & "));
        [row.person.name(), row.person.id(), late.to_owned()].into_iter().chain(files).collect()
    })
}

/// A kata that has no parts takes one column.
pub fn parts<'a>(
    overview: &Overview,
    rows: impl Iterator<Item = io::Result<Row<'a>>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let titles = overview.katas.iter().flat_map(|kata| {
        let whole = kata.parts.is_empty().then(|| kata.id.clone());
        kata.parts.iter().map(|part| format!("{}/{part}", kata.id)).chain(whole)
    });
    write(titles, rows, out, |row| row.cells().flat_map(|cell| points_by_part(&cell)).collect())
}

/// An adjustment of a whole sheet leaves its parts as they were graded.
fn points_by_part(cell: &Cell) -> Vec<String> {
    let shown = |score: Option<f64>| score.map_or_else(|| cell.state.id().to_owned(), words::points);
    if cell.kata.parts.is_empty() {
        return vec![shown(cell.score())];
    }
    let is_decided = cell.earned.is_some() || cell.parts().all(|part| part.score.is_some());
    cell.parts().map(|part| shown(part.score.filter(|_| is_decided))).collect()
}

/// What an `--adjust` file needs for one comment to all of the learners. The score is left for the instructor.
pub(super) fn adjustment_rows(learners: &[&str], task: &str, comment: &str) -> String {
    // A name that has the separator in it needs a row of its own.
    let (apart, together): (Vec<_>, Vec<_>) =
        learners.iter().map(|learner| as_text(learner)).partition(|name| name.contains(LEARNER_SEPARATOR));
    let cells = [together.join(LEARNER_SEPARATOR)].into_iter().chain(apart).filter(|cell| !cell.is_empty());
    let quoted = |cell: &str| format!("\"{}\"", cell.replace('"', "\"\""));
    let task = if task.contains([',', '"']) { quoted(task) } else { task.to_owned() };
    stack(cells.map(|cell| format!("{},{task},,{}", quoted(&cell), quoted(&as_text(comment)))), "\n")
}

fn write<'a>(
    titles: impl Iterator<Item = String>,
    rows: impl Iterator<Item = io::Result<Row<'a>>>,
    out: &mut dyn Write,
    cells: impl Fn(&Row) -> Vec<String>,
) -> io::Result<()> {
    // Without the byte order mark, Excel reads accents in the system's old code page.
    out.write_all("\u{feff}".as_bytes())?;
    let mut csv = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(out);
    csv.write_record(["learner".to_owned()].into_iter().chain(titles).map(|title| as_text(&title)))?;
    for row in rows {
        let row = row?;
        csv.write_record([&row.record.learner].into_iter().chain(&cells(&row)).map(|cell| as_text(cell)))?;
    }
    csv.flush()
}

/// Keeps a name from being run as a formula, also where a spreadsheet splits cells at semicolons.
pub fn as_text(name: &str) -> String {
    let guarded = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    plain_line(name).split(';').map(guarded).collect::<Vec<_>>().join(";")
}
