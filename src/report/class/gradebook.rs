//! grades.csv, as a spreadsheet reads it.

use std::io::{self, Write};

use super::record::{Column, Record};
use crate::report::json::number;
use crate::report::text::plain_line;

pub fn write(
    katas: &[Column],
    records: impl Iterator<Item = io::Result<Record>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    // Without the byte order mark, Excel reads accents in the system's old code page.
    out.write_all("\u{feff}".as_bytes())?;
    let mut csv = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(out);
    let ids = katas.iter().map(|kata| as_text(&kata.id));
    csv.write_record(["learner", "score", "max_score"].map(String::from).into_iter().chain(ids))?;
    for record in records {
        let record = record?;
        let (score, max_score) = record.score(katas);
        let cells = katas.iter().map(|kata| {
            let cell = record.cell(kata);
            cell.score.map_or_else(|| cell.verdict.id().to_owned(), |score| number(score).to_string())
        });
        let start = [as_text(&record.learner), number(score).to_string(), number(max_score).to_string()];
        csv.write_record(start.into_iter().chain(cells))?;
    }
    csv.flush()
}

/// Keeps a name from being run as a formula, also where a spreadsheet splits cells at semicolons.
fn as_text(name: &str) -> String {
    let guarded = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    plain_line(name).split(';').map(guarded).collect::<Vec<_>>().join(";")
}
