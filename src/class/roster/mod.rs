//! Fills the grades into the file that a platform exported, and changes nothing else in it.

mod columns;
mod matching;

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

pub use matching::{id_key, name_key};

use super::spreadsheet::{Row, Spreadsheet, Table, number};
use crate::course::FileDiagnostic;
use crate::report::class::{Overview, Pairing, rounded};
use columns::{Columns, is_points_possible};
use matching::{Index, name_in};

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
        let header = &rows[columns.header];
        let is_person = |row: &&Row| {
            let mut who = columns
                .keys
                .iter()
                .chain(&columns.names)
                .chain(&columns.participant)
                .chain(&columns.canvas_id);
            !is_points_possible(row, columns.canvas_id)
                && row.cells != header.cells
                && who.any(|at| !row.cell(*at).is_empty())
        };
        let people: Vec<_> = rows[columns.header + 1..].iter().filter(is_person).collect();
        let pairs = Index::new(&people, &columns, overview.layout).pair(overview);
        let stated = columns.maximum.filter(|at| people.iter().any(|row| !row.cell(*at).is_empty()));
        let maximum_in =
            |row: &Row| stated.map(|at| row.cell(at).to_owned()).or(columns.shared_maximum.clone());
        let written = people
            .iter()
            .flat_map(|row| [maximum_in(row).unwrap_or_default(), row.cell(columns.grade).to_owned()]);
        let mark = written
            .filter(|text| number(text).is_some())
            .find_map(|text| text.chars().rfind(|c| matches!(c, '.' | ',')));
        let mark = mark.unwrap_or(if separator == b';' { ',' } else { '.' }).to_string();

        let mut values = Vec::new();
        for (at, row) in people.iter().enumerate() {
            let grade = pairs.learners.get(&at).and_then(|learner| grades.get(*learner));
            let maximum = maximum_in(row).filter(|text| grade.is_some() || !text.is_empty());
            let maximum = maximum.map(|text| self.maximum(&text, row)).transpose()?;
            let Some(grade) = grade else {
                continue;
            };
            let scaled = grade.map(|(score, most)| {
                maximum.filter(|_| most > 0.0).map_or(score, |maximum| score / most * maximum)
            });
            values.push((*row, scaled.map(|grade| rounded(grade).replace('.', &mark)).unwrap_or_default()));
        }
        let shown = |at: usize| {
            let id = columns.participant.or(columns.canvas_id).or(columns.keys.first().copied());
            let (name, id) = (name_in(people[at], &columns), id.map_or("", |id| people[at].cell(id)));
            if id.is_empty() || id == name { name } else { format!("{name} ({id})").trim().to_owned() }
        };
        let is_absent = |at: &usize| {
            !pairs.learners.contains_key(at) && !pairs.ambiguous.values().any(|rows| rows.contains(at))
        };
        let pairing = Pairing {
            column: header.cell(columns.grade).to_owned(),
            is_scaled: stated.is_some() || columns.shared_maximum.is_some(),
            paired: pairs.learners.len(),
            filled: values.iter().filter(|(_, value)| !value.is_empty()).count(),
            absent: (0..people.len()).filter(is_absent).map(shown).collect(),
            unlisted: pairs.unlisted.iter().map(|learner| (*learner).to_owned()).collect(),
            ambiguous: pairs
                .ambiguous
                .iter()
                .map(|(learner, rows)| ((*learner).to_owned(), rows.iter().copied().map(shown).collect()))
                .collect(),
        };
        Ok((self.sheet.filled(separator, columns.grade, &values), pairing))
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
