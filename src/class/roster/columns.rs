//! What the columns of a platform's export are for.

use std::sync::LazyLock;

use regex::Regex;

use crate::class::spreadsheet::{Row, Spreadsheet, number};
use crate::course::FileDiagnostic;
use crate::text::fold_accents;

/// Headers are compared in lower case and without accents. Moodle translates its own.
struct Headers {
    grade: Regex,
    assignment: Regex,
    /// What platforms add to the name of an assignment.
    decoration: Regex,
    stated_maximum: Regex,
    maximum: Regex,
    key: Regex,
    name: Regex,
    part_of_name: Regex,
    group: Regex,
    /// Moodle's column for the words that a grade can be, or what Blackboard says of such a column.
    scale: Regex,
    participant: Regex,
}

static HEADERS: LazyLock<Headers> = LazyLock::new(|| {
    let pattern = |text| Regex::new(text).expect("a valid pattern");
    Headers {
        grade: pattern(
            "^(grade|score|mark|points|bewertung|note|nota|calificacion|cijfer|valutazione|betyg|ocena|arvosana)$",
        ),
        assignment: pattern(r"\([0-9]+\)$|\| ?[0-9]+$| points grade"),
        decoration: pattern(r" *(\([0-9]+\)$|\[.*\] *\|.*|\|.*| points grade.*)"),
        stated_maximum: pattern(r"(?:\[[^\]:]*:[^\]0-9]*|maxpoints: *)([0-9][0-9.,]*)"),
        maximum: pattern(r"^(max\b|maxi|bestwertung|hochst|out of)|\bmaxim"),
        key: pattern(r"id$|\bid\b|user|login|mail|number|nummer|numero|matri|handle|github|learner"),
        name: pattern(
            "^(student|learner|name|full ?name|student name|vollstandiger name|nom complet|nombre completo|nome completo|volledige naam)$",
        ),
        part_of_name: pattern(
            "^((first|last|given|family) ?name|surname|vorname|nachname|prenom|nom|nombre|apellidos?)$",
        ),
        group: pattern("^(group|team|gruppe|groupe|grupo|groep|gruppo)$"),
        scale: pattern(r"^(scale|skala|bareme|escala|schaal|scala)$|\[.*\b(letter|text|incomplete)\] *\|"),
        participant: pattern(r"^\p{L}[\p{L}/:*() ]*?[ _]?([0-9]+)$"),
    }
});

pub struct Columns {
    /// The index of the header among the rows.
    pub header: usize,
    pub grade: usize,
    /// Where each row states its own maximum.
    pub maximum: Option<usize>,
    /// As it is written, if one holds for every row.
    pub shared_maximum: Option<String>,
    /// Where Moodle has `Participant ID`.
    pub participant: Option<usize>,
    /// Where Canvas has its own id.
    pub canvas_id: Option<usize>,
    /// Ids, user names and addresses.
    pub keys: Vec<usize>,
    /// Their cells make up the name.
    pub names: Vec<usize>,
    /// Only if its header is one that we know.
    pub group: Option<usize>,
    /// Whether the export says that the grades are words.
    pub has_scale: bool,
}

impl Columns {
    pub fn find(sheet: &Spreadsheet, rows: &[Row], wanted: Option<&str>) -> Result<Columns, FileDiagnostic> {
        let known = &*HEADERS;
        let is_header = |row: &Row| {
            let cells = || row.cells.iter().map(|cell| folded(cell));
            let is_who = |cell: String| {
                [&known.key, &known.name, &known.part_of_name, &known.grade]
                    .iter()
                    .any(|kind| kind.is_match(&cell))
            };
            cells().filter(|cell| !cell.is_empty()).count() > 1 && cells().any(is_who)
        };
        let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
        let widest = rows.iter().take(20).map(filled).max().unwrap_or(0);
        let header = rows.iter().position(|row| is_header(row) && 2 * filled(row) > widest);
        let Some(header) = header.or_else(|| rows.iter().position(|row| filled(row) == widest && widest > 1))
        else {
            return Err(FileDiagnostic::new(
                &sheet.file,
                "this file has no table",
                "name the file that the platform exported",
            ));
        };
        let (titles, body) =
            (Vec::from_iter(rows[header].cells.iter().map(|cell| folded(cell))), &rows[header + 1..]);
        let grade = grade_column(&rows[header].cells, &titles, wanted)
            .map_err(|(message, help)| sheet.problem(&rows[header], message, help))?;
        let all = |kind: &Regex| {
            let is_meant = |at: &usize| {
                *at != grade && kind.is_match(&titles[*at]) && !known.assignment.is_match(&titles[*at])
            };
            Vec::from_iter((0..titles.len()).filter(is_meant))
        };
        let is_participant = |at: &usize| {
            let numbered = body.iter().filter(|row| participant(row.cell(*at)).is_some()).count();
            2 * numbered > body.len()
                && (titles[*at].starts_with("identif")
                    || (*at == 0 && titles[0] == "id")
                    || titles[*at] == "kennung")
        };
        let participant = (0..titles.len()).find(is_participant);
        let canvas_id = titles.iter().position(|title| title == "id").filter(|_| is_from_canvas(&titles));
        let names = [
            all(&known.name).into_iter().take(1).collect(),
            all(&known.part_of_name),
            Vec::from_iter(participant.map(|at| at + 1).filter(|at| *at != grade)),
        ];
        let names = names.into_iter().find(|columns: &Vec<_>| !columns.is_empty()).unwrap_or_default();
        let keys = all(&known.key)
            .into_iter()
            .filter(|at| ![participant, canvas_id].contains(&Some(*at)))
            .collect::<Vec<_>>();
        let stated = known.stated_maximum.captures(&titles[grade]).map(|found| found[1].to_owned());
        let points_possible =
            body.iter().take(3).find(|row| is_points_possible(row, canvas_id)).map(|row| row.cell(grade));
        let is_next_a_maximum =
            participant.is_some() && body.iter().all(|row| number(row.cell(grade + 1)).is_some());
        let is_next_a_scale = participant.is_some()
            && (titles.get(grade + 1).is_some_and(|title| known.scale.is_match(title))
                || (body.iter().all(|row| row.cell(grade + 1) == body[0].cell(grade + 1))
                    && body.first().is_some_and(|row| row.cell(grade + 1).contains('\n'))));
        Ok(Columns {
            has_scale: is_next_a_scale || known.scale.is_match(&titles[grade]),
            header,
            grade,
            maximum: all(&known.maximum).first().copied().or(is_next_a_maximum.then_some(grade + 1)),
            shared_maximum: stated.or(points_possible.map(str::to_owned)).filter(|text| !text.is_empty()),
            participant,
            canvas_id,
            keys: if keys.is_empty() && names.is_empty() && canvas_id.is_none() { vec![0] } else { keys },
            names,
            group: all(&known.group).first().copied(),
        })
    }

    /// The rows below the header that each stand for a person.
    pub fn people<'a>(&self, rows: &'a [Row]) -> Vec<&'a Row> {
        let is_person = |row: &&Row| {
            let mut who = self.keys.iter().chain(&self.names).chain(&self.participant).chain(&self.canvas_id);
            !is_points_possible(row, self.canvas_id)
                && row.cells != rows[self.header].cells
                && who.any(|at| !row.cell(*at).is_empty())
        };
        rows[self.header + 1..].iter().filter(is_person).collect()
    }

    pub fn name_in(&self, row: &Row) -> String {
        Vec::from_iter(self.names.iter().map(|at| row.cell(*at))).join(" ")
    }

    /// The name and the id, for a message.
    pub fn label(&self, row: &Row) -> String {
        let id = self.participant.or(self.canvas_id).or(self.keys.first().copied());
        let (name, id) = (self.name_in(row), id.map_or("", |id| row.cell(id)));
        if id.is_empty() || id == name { name } else { format!("{name} ({id})").trim().to_owned() }
    }
}

/// An instructor's own table may have the columns `Student` and `ID` too, and mean other numbers.
fn is_from_canvas(titles: &[String]) -> bool {
    let has = |wanted: &str| titles.iter().any(|title| title == wanted);
    let has_assignment = titles.iter().any(|title| HEADERS.assignment.is_match(title));
    titles.iter().any(|title| title.starts_with("sis "))
        || ((has("student") || has("lastname")) && (has("section") || has_assignment))
        || (has("section") && has_assignment)
}

/// Canvas translates the row's name, but never gives it an id.
fn is_points_possible(row: &Row, canvas_id: Option<usize>) -> bool {
    row.cells.iter().any(|cell| folded(cell) == "points possible")
        || canvas_id
            .is_some_and(|id| row.cell(id).is_empty() && row.cells.iter().any(|cell| number(cell).is_some()))
}

/// The number in `Participant 1234`.
pub fn participant(cell: &str) -> Option<String> {
    Some(HEADERS.participant.captures(&folded(cell))?[1].to_owned())
}

fn folded(cell: &str) -> String {
    fold_accents(cell).trim_matches('"').replace('_', " ").split_whitespace().collect::<Vec<_>>().join(" ")
}

fn grade_column(
    written: &[String],
    titles: &[String],
    wanted: Option<&str>,
) -> Result<usize, (String, String)> {
    let known = &*HEADERS;
    let those =
        |test: &dyn Fn(&str) -> bool| Vec::from_iter((0..titles.len()).filter(|at| test(&titles[*at])));
    let bare = |title: &str| known.decoration.replace(title, "").into_owned();
    let is_sum = |title: &str| {
        ["total", "weighted total", "overall grade"].contains(&bare(title).as_str()) && title.contains('|')
    };
    let usual = [
        those(&|title| known.assignment.is_match(title) && !is_sum(title)),
        those(&|title| known.grade.is_match(title)),
    ];
    let tiers = match wanted.map(folded) {
        Some(wanted) => vec![
            those(&|title| title == wanted),
            those(&|title| bare(title) == wanted),
            // `Week 1` is not in `Week 10`.
            those(&|title| {
                format!(" {} ", bare(title)).replace([':', ','], " ").contains(&format!(" {wanted} "))
            }),
        ],
        None => usual.to_vec(),
    };
    let list =
        |columns: &[usize]| Vec::from_iter(columns.iter().map(|at| format!("`{}`", written[*at]))).join(", ");
    let found = tiers.into_iter().find(|columns| !columns.is_empty()).unwrap_or_default();
    let message = match (&found[..], wanted) {
        ([column], _) => return Ok(*column),
        ([], Some(wanted)) => format!("there is no column `{wanted}`"),
        ([], None) => "no column is plainly the one for the grades".to_owned(),
        _ => "more than one column could be the one for the grades".to_owned(),
    };
    let choices = [found, usual.concat(), those(&|title| !title.is_empty())]
        .into_iter()
        .find(|columns| !columns.is_empty());
    Err((message, format!("give --column one of {}", list(&choices.unwrap_or_default()))))
}
