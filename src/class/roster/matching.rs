//! Pairs the rows of a roster with those who handed in. It never guesses between two people.

use std::collections::BTreeMap;

use super::columns::{Columns, participant};
use super::keys::{id_key, name_key, names_agree, run_together, words};
use super::teams::Teams;
use crate::class::spreadsheet::Row;
use crate::report::class::{DoubtCause, Identity, Layout, Overview};

/// The rows of a roster, by each thing that a person may be known by.
pub struct Index<'a> {
    people: &'a [&'a Row],
    columns: &'a Columns,
    layout: Option<Layout>,
    /// Empty unless the roster is from the platform that the download is from.
    platform_ids: Lookup,
    keys: Lookup,
    names: Lookup,
    teams: Teams<'a>,
    /// Whether Moodle's folders are those of teams, whose numbers are no participant's.
    is_by_teams: bool,
    /// Whether the download's ids are the roster's: for any learner, and for most.
    has_some_ids: bool,
    has_most_ids: bool,
    /// Whether most names in the download start with a user name of the roster's.
    has_most_logins: bool,
    /// Several hand-ins bear one name, and none bears another.
    is_anonymous: bool,
}

#[derive(Default)]
struct Lookup(BTreeMap<String, Vec<usize>>);

#[derive(Default)]
pub struct Pairs<'a> {
    /// By row.
    pub learners: BTreeMap<usize, &'a str>,
    /// The learners that have no row.
    pub unlisted: Vec<&'a str>,
    /// By learner.
    pub doubts: BTreeMap<&'a str, DoubtfulRows>,
}

pub struct DoubtfulRows {
    pub cause: DoubtCause,
    pub rows: Vec<usize>,
}

/// One row for a person, several for a team, and none for somebody who is not in the roster.
type Match = Result<Vec<usize>, DoubtfulRows>;

impl<'a> Index<'a> {
    pub fn new(people: &'a [&'a Row], columns: &'a Columns, overview: &Overview) -> Index<'a> {
        let layout = overview.layout;
        let platform_id = |row: &Row| match layout {
            Some(Layout::Moodle) => participant(row.cell(columns.participant?)),
            Some(Layout::Canvas) => Some(row.cell(columns.canvas_id?).to_owned()),
            _ => None,
        };
        let keys = |row: &Row| {
            let cells = columns.keys.iter().map(|at| row.cell(*at));
            cells.flat_map(|cell| [cell, cell.split('@').next().unwrap_or(cell)]).map(id_key).collect()
        };
        let names = |row: &Row| {
            let name = columns.name_in(row);
            vec![name_key(&name), run_together(words(&name)), run_together(words(&name).into_iter().rev())]
        };
        let mut index = Index {
            people,
            columns,
            layout,
            platform_ids: Lookup::of(people, |row| Vec::from_iter(platform_id(row).map(|id| id_key(&id)))),
            keys: Lookup::of(people, keys),
            names: Lookup::of(people, names),
            teams: Teams::default(),
            is_by_teams: false,
            has_some_ids: false,
            has_most_ids: false,
            has_most_logins: false,
            is_anonymous: false,
        };
        index.survey(&Vec::from_iter(overview.people.values().flat_map(|person| &person.members)));
        index
    }

    /// Learns from the whole class what one hand-in cannot tell.
    fn survey(&mut self, class: &[&Identity]) {
        let count = |test: &dyn Fn(&Identity) -> bool| class.iter().filter(|who| test(who)).count();
        let has_own_id = |who: &Identity| {
            let named = self.named(who);
            self.by_key(&who.id).iter().any(|row| self.columns.names.is_empty() || named.contains(row))
        };
        self.has_most_ids = 2 * count(&has_own_id) > class.len();
        self.has_some_ids = count(&|who| !self.by_key(&who.id).is_empty()) > 0;
        self.has_most_logins = 2 * count(&|who| !self.by_key(first_word(&who.name)).is_empty()) > class.len();
        self.is_anonymous = class.len() > 1 && count(&|who| who.name == class[0].name) == class.len();

        // Moodle translates the header `Group`, so there the column is the one that has the teams' names.
        let candidates = match self.columns.group {
            None if self.layout == Some(Layout::Moodle) => {
                let width = self.people.iter().map(|row| row.cells.len()).max().unwrap_or(0);
                let is_taken = |at: &usize| self.columns.names.contains(at) || self.columns.keys.contains(at);
                (0..width).filter(|at| !is_taken(at)).collect()
            }
            known => Vec::from_iter(known),
        };
        let found = |teams: &Teams| count(&|who| !teams.named(&who.name).is_empty());
        let candidates = candidates.into_iter().map(|at| Teams::in_column(self.people, at, self.layout));
        let individuals = count(&|who| self.as_person(&who.name, who).is_ok_and(|rows| !rows.is_empty()));
        let is_likely = |teams: &Teams| self.columns.group.is_some() || found(teams) >= individuals;
        self.teams = candidates.max_by_key(found).filter(is_likely).unwrap_or_default();
        let teams = found(&self.teams);
        let wins_tie = self.columns.group.is_some() && teams > 0;
        self.is_by_teams = self.layout == Some(Layout::Moodle) && teams + usize::from(wins_tie) > individuals;
    }

    pub fn pair<'o>(&self, overview: &'o Overview) -> Pairs<'o> {
        let (mut pairs, mut claims) = (Pairs::default(), BTreeMap::<usize, Vec<&str>>::new());
        for (learner, person) in &overview.people {
            for who in &person.members {
                match self.rows_of(learner, who) {
                    Ok(rows) if rows.is_empty() => pairs.unlisted.push(learner),
                    Ok(rows) => rows.into_iter().for_each(|row| claims.entry(row).or_default().push(learner)),
                    Err(doubt) => drop(pairs.doubts.insert(learner, doubt)),
                }
            }
        }
        for (row, mut learners) in claims {
            learners.dedup();
            if let [learner] = learners[..] {
                pairs.learners.insert(row, learner);
                continue;
            }
            for learner in learners {
                let shared = DoubtfulRows { cause: DoubtCause::SharedRow, rows: Vec::new() };
                pairs.doubts.entry(learner).or_insert(shared).rows.push(row);
            }
        }
        pairs.unlisted.dedup();
        pairs
    }

    fn rows_of(&self, learner: &str, who: &Identity) -> Match {
        let person = if self.is_by_teams { Ok(Vec::new()) } else { self.as_person(learner, who) };
        let own_rows = person.as_deref().unwrap_or_default();
        match self.teams.named(&who.name)[..] {
            [] => person,
            [team] if own_rows.iter().all(|row| team.contains(row)) => Ok(team.to_vec()),
            ref teams => Err(DoubtfulRows {
                cause: DoubtCause::SeveralRows,
                rows: [&teams.concat(), own_rows].concat(),
            }),
        }
    }

    fn as_person(&self, learner: &str, who: &Identity) -> Match {
        let has_platform_ids = !self.platform_ids.0.is_empty();
        let rows = match self.layout {
            // Somebody of the same name with another id is somebody else.
            _ if has_platform_ids => self.platform_ids.get(&id_key(&who.id)),
            Some(Layout::Moodle) => self.named(who),
            Some(Layout::Canvas | Layout::Brightspace) => self.by_name_and_number(who),
            _ => {
                let mut keyed = [&who.id, &who.login, learner].into_iter().map(|key| self.by_key(key));
                let has_other_id =
                    self.has_some_ids && !who.id.is_empty() && self.layout != Some(Layout::Clones);
                match keyed.find(|rows| !rows.is_empty()) {
                    None if !has_other_id => self.named(who),
                    rows => rows.unwrap_or_default(),
                }
            }
        };
        match rows[..] {
            [_, _, ..] => Err(DoubtfulRows { cause: DoubtCause::SeveralRows, rows }),
            [row] if self.is_stranger(self.people[row], who) => {
                Err(DoubtfulRows { cause: DoubtCause::OtherName, rows })
            }
            _ => Ok(rows),
        }
    }

    /// The download's number need not be any id of the roster's, so it counts only if most of them are.
    fn by_name_and_number(&self, who: &Identity) -> Vec<usize> {
        let numbered = if self.has_most_ids { self.by_key(&who.id) } else { Vec::new() };
        if self.columns.names.is_empty() {
            return if self.has_most_logins { self.by_key(first_word(&who.name)) } else { numbered };
        }
        let named = self.named(who);
        let both: Vec<_> = numbered.into_iter().filter(|row| named.contains(row)).collect();
        if both.is_empty() { named } else { both }
    }

    /// Whether a row that has the hand-in's number is plainly somebody else's. A Moodle team has a number of
    /// another kind, and an id in Gradescope may be mistyped.
    fn is_stranger(&self, row: &Row, who: &Identity) -> bool {
        let name = self.columns.name_in(row);
        match (self.layout, self.columns.participant) {
            (Some(Layout::Moodle), Some(identifier)) => {
                let is_blind = self.is_anonymous || names_agree(row.cell(identifier), &who.name);
                let is_nameless = name.is_empty() && self.columns.group.is_none();
                !(is_blind || is_nameless || names_agree(&name, &who.name.replace("amp;", "&")))
            }
            (Some(Layout::Gradescope), _) => {
                let (theirs, ours) = (words(&name), words(&who.name));
                !theirs.is_empty() && !ours.is_empty() && !theirs.iter().any(|word| ours.contains(word))
            }
            _ => false,
        }
    }

    fn by_key(&self, key: &str) -> Vec<usize> {
        self.keys.get(&id_key(key))
    }

    /// Brightspace may put the user name before the name.
    fn named(&self, who: &Identity) -> Vec<usize> {
        let rows = self.names.get(&name_key(&who.name));
        match who.name.split_once(' ') {
            Some((login, name)) if rows.is_empty() && self.layout == Some(Layout::Brightspace) => self
                .names
                .get(&name_key(name))
                .into_iter()
                .filter(|row| self.by_key(login).contains(row))
                .collect(),
            _ => rows,
        }
    }
}

impl Lookup {
    fn of(people: &[&Row], keys: impl Fn(&Row) -> Vec<String>) -> Lookup {
        let mut lookup = Lookup::default();
        for (at, row) in people.iter().enumerate() {
            for key in keys(row).into_iter().filter(|key| !key.is_empty()) {
                let rows = lookup.0.entry(key).or_default();
                rows.extend((!rows.contains(&at)).then_some(at));
            }
        }
        lookup
    }

    fn get(&self, key: &str) -> Vec<usize> {
        self.0.get(key).cloned().unwrap_or_default()
    }
}

fn first_word(name: &str) -> &str {
    name.split(' ').next().unwrap_or_default()
}
