//! Pairs the rows of a roster with those who handed in. It never guesses between two people.

use std::collections::BTreeMap;

use super::columns::{Columns, participant};
use crate::class::spreadsheet::Row;
use crate::report::class::{Identity, Layout, Overview};
use crate::text::fold_accents;

/// The rows of a roster, by each thing that a person may be known by.
pub struct Index {
    layout: Option<Layout>,
    /// Empty unless the roster is from the platform that the download is from.
    own_ids: Rows,
    groups: Rows,
    keys: Rows,
    names: Rows,
}

type Rows = BTreeMap<String, Vec<usize>>;

#[derive(Default)]
pub struct Pairs<'a> {
    /// By row.
    pub learners: BTreeMap<usize, &'a str>,
    /// The learners that have no row.
    pub unlisted: Vec<&'a str>,
    /// Those who fit several rows or share one, and those rows.
    pub ambiguous: BTreeMap<&'a str, Vec<usize>>,
}

impl Index {
    pub fn new(rows: &[&Row], columns: &Columns, layout: Option<Layout>) -> Index {
        let by = |keys: &dyn Fn(&Row) -> Vec<String>| {
            let mut index = Rows::new();
            for (at, row) in rows.iter().enumerate() {
                for key in keys(row).into_iter().filter(|key| !key.is_empty()) {
                    let rows = index.entry(key).or_default();
                    rows.extend((!rows.contains(&at)).then_some(at));
                }
            }
            index
        };
        let own_id = |row: &Row| match layout {
            Some(Layout::Moodle) => columns.participant.and_then(|at| participant(row.cell(at))),
            Some(Layout::Canvas) => columns.canvas_id.map(|at| row.cell(at).to_owned()),
            _ => None,
        };
        let keys = |row: &Row| {
            let cells = columns.keys.iter().map(|at| row.cell(*at));
            cells.flat_map(|cell| [cell, cell.split('@').next().unwrap_or(cell)]).map(id_key).collect()
        };
        let names = |row: &Row| {
            let name = name_in(row, columns);
            // Canvas runs the words of a name together.
            vec![name_key(&name), words(&name).concat(), words(&name).into_iter().rev().collect()]
        };
        Index {
            layout,
            own_ids: by(&|row| Vec::from_iter(own_id(row).map(|id| id_key(&id)))),
            groups: by(&|row| Vec::from_iter(columns.group.map(|at| words(row.cell(at)).concat()))),
            keys: by(&keys),
            names: by(&names),
        }
    }

    pub fn pair<'a>(&self, overview: &'a Overview) -> Pairs<'a> {
        let (mut pairs, mut claims) = (Pairs::default(), BTreeMap::<usize, Vec<&str>>::new());
        let mut ids = overview.people.values().flat_map(|person| &person.members).map(|who| id_key(&who.id));
        let has_their_ids = ids.any(|id| self.keys.contains_key(&id));
        for (learner, person) in &overview.people {
            for who in &person.members {
                let is_in_roster =
                    |rows: &&Vec<usize>| self.names.get(&name_key(&who.name)).is_none_or(|own| own == *rows);
                let team = self.groups.get(&words(&who.name).concat()).filter(is_in_roster);
                let rows = team.cloned().unwrap_or_else(|| self.rows_of(learner, who, has_their_ids));
                if rows.is_empty() {
                    pairs.unlisted.push(learner);
                } else if rows.len() > 1 && team.is_none() {
                    pairs.ambiguous.insert(learner, rows);
                } else {
                    rows.into_iter().for_each(|row| claims.entry(row).or_default().push(learner));
                }
            }
        }
        for (row, mut learners) in claims {
            learners.dedup();
            match learners[..] {
                [learner] => drop(pairs.learners.insert(row, learner)),
                _ => learners
                    .into_iter()
                    .for_each(|learner| pairs.ambiguous.entry(learner).or_default().push(row)),
            }
        }
        pairs.unlisted.dedup();
        pairs
    }

    fn rows_of(&self, learner: &str, who: &Identity, has_their_ids: bool) -> Vec<usize> {
        let find = |rows: &Rows, key: String| rows.get(&key).cloned().unwrap_or_default();
        let by_key = |key: &str| find(&self.keys, id_key(key));
        let by_name = |name: &str| find(&self.names, name_key(name));
        let first =
            |choices: Vec<Vec<usize>>| choices.into_iter().find(|rows| !rows.is_empty()).unwrap_or_default();
        match self.layout {
            // Somebody of the same name with another id is somebody else.
            _ if !self.own_ids.is_empty() => find(&self.own_ids, id_key(&who.id)),
            // Their ids mean nothing anywhere else.
            Some(Layout::Moodle | Layout::Canvas) => by_name(&who.name),
            Some(Layout::Brightspace) if self.names.is_empty() => first(vec![
                by_key(who.name.split(' ').next().unwrap_or_default()),
                by_key(&who.name),
                by_key(&who.id),
            ]),
            Some(Layout::Brightspace) => {
                // The number need not be any id of the roster's, so it only decides between namesakes.
                let (login, rest) = who.name.split_once(' ').unwrap_or((&who.name, ""));
                let both = |a: &[usize], b: Vec<usize>| b.into_iter().filter(|row| a.contains(row)).collect();
                let named = first(vec![
                    by_name(&who.name),
                    by_name(rest).into_iter().filter(|row| by_key(login).contains(row)).collect(),
                ]);
                first(vec![both(&named, by_key(&who.id)), named])
            }
            _ => {
                let keyed = first(vec![by_key(&who.id), by_key(&who.login), by_key(learner)]);
                let has_other_id = has_their_ids && !who.id.is_empty() && self.layout != Some(Layout::Clones);
                if keyed.is_empty() && !has_other_id { by_name(&who.name) } else { keyed }
            }
        }
    }
}

pub fn name_in(row: &Row, columns: &Columns) -> String {
    Vec::from_iter(columns.names.iter().map(|at| row.cell(*at))).join(" ")
}

/// Spreadsheets drop leading zeros and add `.0`, and platforms guard ids with `#`, `'` or `="..."`.
pub fn id_key(id: &str) -> String {
    let id = fold_accents(id.trim_start_matches(['#', '\'', '=', '"']).trim_end_matches('"').trim());
    let digits = id.strip_suffix(".00").or(id.strip_suffix(".0")).unwrap_or(&id);
    digits.parse::<u128>().map_or_else(|_| id.clone(), |number| number.to_string())
}

/// The same whichever part of the name comes first.
pub fn name_key(name: &str) -> String {
    let mut words = words(name);
    words.sort();
    words.join(" ")
}

fn words(name: &str) -> Vec<String> {
    let name = fold_accents(name).replace(['\'', '’'], "");
    name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}
