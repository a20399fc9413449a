//! Reads an instructor's overrides and comments: `learner,kata,score,comment`.

use std::path::Path;

use super::roster::{id_key, name_key};
use super::spreadsheet::{Row, Spreadsheet, number};
use crate::course::FileDiagnostic;
use crate::report::class::{Adjustment, Column, LEARNER_SEPARATOR, Overview, as_text};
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
    let mut listed = Vec::<Listed>::new();
    for row in rows[start + 1..].iter().filter(|row| row.cells != header.cells) {
        let [learner, kata, score, comment] = places.map(|place| place.map_or("", |place| row.cell(place)));
        let is_remark = learner.starts_with('#') && kata.is_empty() && !overview.people.contains_key(learner);
        if is_remark
            || (score.is_empty() && comment.is_empty())
            || overview.left_out.iter().any(|id| fold_name(id) == fold_name(kata_and_part(kata).0))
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
        let for_each = adjustments([learner, kata, score, comment], overview)
            .map_err(|Refusal { message, help }| sheet.problem(row, message, help))?;
        let is_for_a_group = for_each.len() > 1;
        for adjustment in for_each {
            add(&mut listed, Listed { adjustment, is_for_a_group })
                .map_err(|Refusal { message, help }| sheet.problem(row, message, help))?;
        }
    }
    Ok(listed.into_iter().map(|each| each.adjustment).collect())
}

struct Listed {
    adjustment: Adjustment,
    is_for_a_group: bool,
}

/// Why a row cannot be applied, and the next step.
struct Refusal {
    message: String,
    help: String,
}

fn refusal(message: impl Into<String>, help: impl Into<String>) -> Refusal {
    Refusal { message: message.into(), help: help.into() }
}

/// A learner's own row wins over their group's.
fn add(listed: &mut Vec<Listed>, new: Listed) -> Result<(), Refusal> {
    fn subject(Listed { adjustment, .. }: &Listed) -> (&String, &Option<String>, &Option<String>) {
        (&adjustment.learner, &adjustment.kata, &adjustment.part)
    }
    match listed.iter_mut().find(|old| subject(old) == subject(&new)) {
        None => listed.push(new),
        Some(old) if old.is_for_a_group && !new.is_for_a_group => *old = new,
        Some(old) if old.is_for_a_group != new.is_for_a_group || old.adjustment == new.adjustment => {}
        Some(_) => return Err(refusal("an earlier row has the same learner and kata", "keep one of them")),
    }
    Ok(())
}

/// One for each learner of the row.
fn adjustments(
    [learners, task, score, comment]: [&str; 4],
    overview: &Overview,
) -> Result<Vec<Adjustment>, Refusal> {
    let learners = match find_learner(learners, overview) {
        Err(_) if learners.contains(LEARNER_SEPARATOR) => {
            let each = learners.split(LEARNER_SEPARATOR).map(|name| find_learner(name.trim(), overview));
            each.collect::<Result<_, _>>()?
        }
        learner => vec![learner?],
    };
    let comment = comment.replace('\u{a0}', " ").replace("\r\n", "\n").replace('\r', "\n");
    let mut shared = Adjustment { learner: String::new(), kata: None, part: None, score: None, comment };
    if !task.is_empty() || !score.is_empty() {
        let (kata, part) = kata_and_part(task);
        let column = find_kata(kata, overview)?;
        let part = part.map(|part| find_part(part, column)).transpose()?;
        let most = part.and_then(|index| column.part_points.get(index).copied()).unwrap_or(column.points);
        shared.kata = Some(column.id.clone());
        shared.part = part.map(|index| column.parts[index].clone());
        shared.score = (!score.is_empty()).then(|| points(score, most)).transpose()?;
    }
    Ok(learners.into_iter().map(|learner| Adjustment { learner, ..shared.clone() }).collect())
}

/// A part is written `kata/part`, as in parts.csv.
fn kata_and_part(task: &str) -> (&str, Option<&str>) {
    task.split_once('/').map_or((task, None), |(kata, part)| (kata, Some(part)))
}

fn find_kata<'a>(kata: &str, overview: &'a Overview) -> Result<&'a Column, Refusal> {
    overview.katas.iter().find(|column| fold_name(&column.id) == fold_name(kata)).ok_or_else(|| {
        let message = if kata.is_empty() {
            "a score needs a kata".to_owned()
        } else {
            format!("there is no kata `{kata}`")
        };
        let ids = overview.katas.iter().map(|column| column.id.as_str());
        refusal(message, suggestion(kata, ids, "use the name of a column of grades.csv"))
    })
}

fn find_part(part: &str, column: &Column) -> Result<usize, Refusal> {
    let names = || column.parts.iter().map(String::as_str);
    let found = names()
        .position(|name| name == part)
        .or_else(|| names().position(|name| fold_name(name) == fold_name(part)));
    found.ok_or_else(|| {
        let help = suggestion(part, names(), "use the name of a column of parts.csv");
        refusal(format!("`{}` has no part `{part}`", column.id), help)
    })
}

fn points(score: &str, most: f64) -> Result<f64, Refusal> {
    let points = number(score).filter(|points| *points <= most + 0.005).map(|points| points.min(most));
    points.ok_or_else(|| {
        let help = "give the points that the kata or the part should get, or leave the cell empty";
        refusal(format!("`{score}` is not a score from 0 to {most}"), help)
    })
}

/// By the name of their row, or else by anything in learners.csv that only one person has.
fn find_learner(wanted: &str, overview: &Overview) -> Result<String, Refusal> {
    let people = &overview.people;
    if people.contains_key(wanted) {
        return Ok(wanted.to_owned());
    }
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
            Err(refusal(
                format!("no learner `{wanted}` handed anything in"),
                suggestion(wanted, names, "use a name or an id from learners.csv"),
            ))
        }
        [first, second, ..] => Err(refusal(
            format!("`{wanted}` could be `{first}` or `{second}`"),
            "use the first column of learners.csv",
        )),
    }
}

fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a str>, otherwise: &str) -> String {
    nearest(name, known).map_or(otherwise.to_owned(), |near| format!("did you mean `{near}`?"))
}
