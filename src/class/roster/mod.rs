//! Fills the grades into the file that a platform exported, and changes nothing else in it.

mod cells;
mod columns;
mod keys;
mod matching;
mod teams;

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

pub use keys::{id_key, name_key};

use super::spreadsheet::{Row, Spreadsheet, Table, number};
use crate::course::FileDiagnostic;
use crate::report::class::{Change, Doubt, Layout, Overview, Pairing, Scaling, rounded};
use cells::{Held, holds_words};
use columns::Columns;
use matching::Index;

/// It is stored with a run: add only fields that have a default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Roster {
    #[serde(flatten)]
    sheet: Spreadsheet,
    /// As `--column` named it.
    column: Option<String>,
}

/// By learner: the score and the most that it could be, or `None` while it is not final.
pub type Grades = BTreeMap<String, Option<(f64, f64)>>;

impl Roster {
    /// Finds any fault now, and not after the class has been graded.
    pub fn read(file: &Path, column: Option<&str>, overview: &Overview) -> Result<Roster, FileDiagnostic> {
        let roster = Roster { sheet: Spreadsheet::read(file)?, column: column.map(str::to_owned) };
        roster.fill(overview, &overview.people.keys().map(|learner| (learner.clone(), None)).collect())?;
        Ok(roster)
    }

    /// A learner that `grades` lacks is another shard's, and their row stays as it is.
    pub fn fill(&self, overview: &Overview, grades: &Grades) -> Result<(Vec<u8>, Pairing), FileDiagnostic> {
        let Table { separator, rows } = self.sheet.table();
        let columns = Columns::find(&self.sheet, &rows, self.column.as_deref())?;
        let people = columns.people(&rows);
        let pairs = Index::new(&people, &columns, overview).pair(overview);
        let maximums = self.maximums(&people, &columns, |at| pairs.learners.contains_key(&at))?;
        let mark = decimal_mark(&people, &columns, separator);
        let mut pairing = Pairing {
            column: rows[columns.header].cell(columns.grade).to_owned(),
            scaling: scaling(&people, &columns, &maximums),
            paired: pairs.learners.len(),
            may_have_groups: overview.layout == Some(Layout::Canvas),
            unlisted: pairs.unlisted.iter().map(|learner| (*learner).to_owned()).collect(),
            ..Pairing::default()
        };
        for (learner, doubt) in &pairs.doubts {
            let rows = doubt.rows.iter().map(|at| columns.label(people[*at])).collect();
            pairing.doubts.push(Doubt { learner: (*learner).to_owned(), cause: doubt.cause, rows });
        }

        let mut values = Vec::new();
        for (at, &row) in people.iter().enumerate() {
            let Some(learner) = pairs.learners.get(&at) else {
                if !pairs.doubts.values().any(|doubt| doubt.rows.contains(&at)) {
                    pairing.absent.push(columns.label(row));
                }
                continue;
            };
            let Some(grade) = grades.get(*learner).filter(|_| pairing.scaling != Scaling::Words) else {
                continue;
            };
            let new = grade.map(|(score, most)| match maximums[at] {
                Some(maximum) if maximum > 0.0 && most > 0.0 => rounded(score / most * maximum),
                _ => rounded(score),
            });
            let (old, new) = (row.cell(columns.grade), new.unwrap_or_default().replace('.', mark));
            let change = || Change { row: columns.label(row), old: old.to_owned(), new: new.clone() };
            match Held::in_cell(old) {
                Held::Excuse | Held::Words => {
                    pairing.kept.push(change());
                    continue;
                }
                Held::Number(old) if Some(old) != number(&new) => pairing.replaced.push(change()),
                Held::Number(_) | Held::Nothing => {}
            }
            pairing.filled += usize::from(!new.is_empty());
            values.push((row, new));
        }
        Ok((self.sheet.filled(separator, columns.grade, &values), pairing))
    }

    /// One for each row. Only a row that gets no grade may lack a maximum that the others have.
    fn maximums(
        &self,
        people: &[&Row],
        columns: &Columns,
        is_paired: impl Fn(usize) -> bool,
    ) -> Result<Vec<Option<f64>>, FileDiagnostic> {
        let stated = columns.maximum.filter(|at| people.iter().any(|row| !row.cell(*at).is_empty()));
        let of_row = |(at, row): (usize, &&Row)| {
            let text = stated.map(|column| row.cell(column)).or(columns.shared_maximum.as_deref());
            text.filter(|text| is_paired(at) || !text.is_empty())
                .map(|text| self.maximum(text, row))
                .transpose()
        };
        people.iter().enumerate().map(of_row).collect()
    }

    fn maximum(&self, text: &str, row: &Row) -> Result<f64, FileDiagnostic> {
        let message = match (number(text), text.split(['.', ',']).collect::<Vec<_>>().as_slice()) {
            (Some(_), [whole, "000"]) if whole.len() == 1 => {
                format!("the maximum `{text}` could be {whole} or {whole}000")
            }
            (Some(maximum), _) => return Ok(maximum),
            (None, [""]) => "this row has no maximum, though others have".to_owned(),
            (None, _) => format!("the maximum `{text}` is not a number"),
        };
        Err(self.sheet.problem(row, message, "write the most points that the column can hold, such as 10"))
    }
}

fn scaling(people: &[&Row], columns: &Columns, maximums: &[Option<f64>]) -> Scaling {
    let cells: Vec<_> = people.iter().map(|row| row.cell(columns.grade)).collect();
    match maximums.iter().flatten().copied().reduce(f64::max) {
        _ if columns.has_scale || holds_words(&cells) => Scaling::Words,
        None => Scaling::NoMaximum,
        Some(0.0) => Scaling::OutOfZero,
        Some(_) => Scaling::ToMaximum,
    }
}

/// That of the file's own numbers, or else the one that goes with its separator.
fn decimal_mark(people: &[&Row], columns: &Columns, separator: u8) -> &'static str {
    let in_rows = columns.maximum.into_iter().chain([columns.grade]);
    let cells = in_rows.flat_map(|column| people.iter().map(move |row| row.cell(column)));
    let mut numbers =
        columns.shared_maximum.as_deref().into_iter().chain(cells).filter(|text| number(text).is_some());
    match numbers.find_map(|text| text.chars().rfind(|c| matches!(c, '.' | ','))) {
        Some(',') => ",",
        None if separator == b';' => ",",
        _ => ".",
    }
}
