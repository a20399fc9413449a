//! Reads an instructor's overrides and comments: `learner,kata,score,comment`.

use std::path::Path;

use super::roster::{id_key, name_key};
use super::spreadsheet::{Row, Spreadsheet, number};
use crate::course::FileDiagnostic;
use crate::report::class::{Adjustment, Overview, as_text};
use crate::text::{fold_name, nearest};

const COLUMNS: [&str; 4] = ["learner", "kata", "score", "comment"];

/// Rows for katas that `--kata` left out are passed over, so that one file serves a whole course.
pub fn read(file: &Path, overview: &Overview) -> Result<Vec<Adjustment>, FileDiagnostic> {
    let sheet = Spreadsheet::read(file)?;
    let rows = sheet.table().rows;
    let place = |row: &Row, name: &str| {
        row.cells
            .iter()
            .position(|cell| fold_name(cell).trim_matches(['"', '\'']).trim_end_matches('s') == name)
    };
    let is_header = |row: &Row| {
        place(row, "learner").is_some() && COLUMNS[1..].iter().any(|name| place(row, name).is_some())
    };
    let Some(start) = rows.iter().position(is_header) else {
        let help = format!("start it with the line `{}`", COLUMNS.join(","));
        return Err(FileDiagnostic::new(file, "this file has no header", help));
    };
    let header = &rows[start];
    let places = COLUMNS.map(|name| place(header, name));
    if places[2].is_none() && (places[3].is_none() || header.cells.len() > places.iter().flatten().count()) {
        return Err(sheet.problem(
            header,
            "there is no column `score`",
            format!("name the columns {}", COLUMNS.join(", ")),
        ));
    }
    let mut adjustments = Vec::<Adjustment>::new();
    for row in rows[start + 1..].iter().filter(|row| row.cells != header.cells) {
        let [learner, kata, score, comment] = places.map(|place| place.map_or("", |place| row.cell(place)));
        let is_remark = learner.starts_with('#') && kata.is_empty() && !overview.people.contains_key(learner);
        if is_remark
            || (score.is_empty() && comment.is_empty())
            || overview.left_out.iter().any(|id| fold_name(id) == fold_name(kata))
        {
            continue;
        }
        if row.cells.iter().skip(header.cells.len()).any(|cell| !cell.is_empty()) {
            return Err(sheet.problem(
                row,
                "this row has more cells than the header",
                "put quotes around a cell that has a comma in it",
            ));
        }
        let adjustment = adjustment([learner, kata, score, comment], overview)
            .map_err(|(message, help)| sheet.problem(row, message, help))?;
        match adjustments
            .iter()
            .find(|other| (&other.learner, &other.kata) == (&adjustment.learner, &adjustment.kata))
        {
            Some(same) if *same == adjustment => {}
            Some(_) => {
                return Err(sheet.problem(
                    row,
                    "an earlier row has the same learner and kata",
                    "keep one of them",
                ));
            }
            None => adjustments.push(adjustment),
        }
    }
    Ok(adjustments)
}

/// What is wrong, and the next step.
type Fault = (String, String);

fn adjustment([learner, kata, score, comment]: [&str; 4], overview: &Overview) -> Result<Adjustment, Fault> {
    let learner = find_learner(learner, overview)?;
    let comment = comment.replace('\u{a0}', " ").replace("\r\n", "\n").replace('\r', "\n");
    if kata.is_empty() && score.is_empty() {
        return Ok(Adjustment { learner, kata: None, score: None, comment });
    }
    let Some(column) = overview.katas.iter().find(|column| fold_name(&column.id) == fold_name(kata)) else {
        let message = if kata.is_empty() {
            "a score needs a kata".to_owned()
        } else {
            format!("there is no kata `{kata}`")
        };
        let ids = overview.katas.iter().map(|column| column.id.as_str());
        return Err((message, suggestion(kata, ids, "use the name of a column of grades.csv")));
    };
    let points = number(score).filter(|points| *points <= column.points + 0.005);
    if points.is_none() && !score.is_empty() {
        let message = format!("`{score}` is not a score from 0 to {}", column.points);
        return Err((
            message,
            "give the points that the kata should get, or leave the cell empty".to_owned(),
        ));
    }
    Ok(Adjustment {
        learner,
        kata: Some(column.id.clone()),
        score: points.map(|points| points.min(column.points)),
        comment,
    })
}

/// By the name of their row, or else by anything in learners.csv that only one person has.
fn find_learner(wanted: &str, overview: &Overview) -> Result<String, Fault> {
    let people = &overview.people;
    let mut found: Vec<_> =
        people.keys().filter(|name| name.trim() == wanted || as_text(name) == wanted).collect();
    if found.is_empty() && !wanted.is_empty() {
        let (id, name) = (id_key(wanted), name_key(wanted));
        let fits = people.iter().filter(|(learner, person)| {
            person.aliases.iter().chain([*learner]).any(|alias| id_key(alias) == id)
                || person.members.iter().any(|who| {
                    [&who.id, &who.login].map(|key| id_key(key)).contains(&id)
                        || (!name.is_empty() && name_key(&who.name) == name)
                })
        });
        found = fits.map(|(learner, _)| learner).collect();
    }
    match found[..] {
        [learner] => Ok(learner.clone()),
        [] => {
            let members = people.values().flat_map(|person| &person.members).map(|who| &who.name);
            let names = people.keys().chain(members).map(String::as_str);
            Err((
                format!("no learner `{wanted}` handed anything in"),
                suggestion(wanted, names, "use a name or an id from learners.csv"),
            ))
        }
        [first, second, ..] => Err((
            format!("`{wanted}` could be `{first}` or `{second}`"),
            "use the first column of learners.csv".to_owned(),
        )),
    }
}

fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a str>, otherwise: &str) -> String {
    nearest(name, known).map_or(otherwise.to_owned(), |near| format!("did you mean `{near}`?"))
}
