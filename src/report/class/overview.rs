//! What holds for a whole class, as it is stored. These are released formats: add only fields that have a default.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::course::Entry;
use crate::report::failure::problem::problem;
use crate::report::text::style::unpainted;
use crate::report::text::{count, plain_line, stack};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Overview {
    pub title: String,
    pub katas: Vec<Column>,
    /// The ids of the course's other katas.
    #[serde(default)]
    pub left_out: Vec<String>,
    /// What lies among the learners' folders and is not one.
    pub strays: Vec<String>,
    /// The faults of the course, in words.
    pub problems: Vec<String>,
    #[serde(default)]
    pub layout: Option<Layout>,
    /// The folders around the learners', outermost first.
    #[serde(default)]
    pub wrappers: Vec<String>,
    /// By learner, other shards included.
    #[serde(default)]
    pub people: BTreeMap<String, Person>,
    #[serde(default)]
    pub adjustments: Vec<Adjustment>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Column {
    pub id: String,
    pub points: f64,
    /// The names of a sheet's parts.
    #[serde(default)]
    pub parts: Vec<String>,
    /// What each of them is worth. The first release did not store it.
    #[serde(default)]
    pub part_points: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Layout {
    Folders,
    Clones,
    Moodle,
    Canvas,
    Blackboard,
    Brightspace,
    Gradescope,
}

/// What a download says of who is behind one row.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Person {
    /// Stays the same when they hand in again.
    pub account: String,
    /// More than one for a group.
    pub members: Vec<Identity>,
    pub is_late: bool,
    /// Another row has the same name, as all have in blind marking.
    #[serde(default)]
    pub has_namesake: bool,
    /// The names of their other folders.
    pub aliases: Vec<String>,
}

/// What is not known is empty.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Identity {
    pub name: String,
    pub id: String,
    /// A user name or an address.
    pub login: String,
}

/// An instructor's own score or comment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Adjustment {
    pub learner: String,
    /// `None` for a comment on the whole submission.
    pub kata: Option<String>,
    /// `None` for the whole kata.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub part: Option<String>,
    pub score: Option<f64>,
    pub comment: String,
}

impl Overview {
    pub fn new<'a>(title: &str, entries: impl Iterator<Item = &'a Entry> + Clone) -> Overview {
        let katas = entries.clone().map(|entry| {
            let parts = || entry.kata.iter().filter(|kata| kata.is_sheet).flat_map(|kata| &kata.parts);
            Column {
                id: entry.id.clone(),
                points: entry.kata.as_ref().map_or(1.0, |kata| kata.points),
                parts: parts().map(|part| part.name.clone()).collect(),
                part_points: parts().map(|part| part.points).collect(),
            }
        });
        let faults = entries.filter_map(|entry| entry.kata.as_ref().err()).flatten();
        let problems = faults.map(|fault| unpainted(&problem(fault))).collect();
        Overview { title: title.to_owned(), katas: katas.collect(), problems, ..Overview::default() }
    }

    /// The first release stored only the name of each folder.
    pub fn person(&self, learner: &str) -> Person {
        self.people.get(learner).cloned().unwrap_or_else(|| Person {
            account: learner.to_owned(),
            members: vec![Identity { name: learner.to_owned(), ..Identity::default() }],
            is_late: false,
            has_namesake: false,
            aliases: Vec::new(),
        })
    }

    /// Such as "Layout: a Moodle download, with 40 learners."
    pub fn origin(&self) -> Option<String> {
        let kind = match self.layout? {
            Layout::Folders => "a folder for each learner",
            Layout::Clones => "a folder of Git clones",
            Layout::Moodle => "a Moodle download",
            Layout::Canvas => "a Canvas download",
            Layout::Blackboard => "a Blackboard download",
            Layout::Brightspace => "a Brightspace download",
            Layout::Gradescope => "a Gradescope export",
        };
        let place = if self.wrappers.is_empty() {
            String::new()
        } else {
            format!(" in {}/", self.wrappers.join("/"))
        };
        Some(plain_line(&format!("Layout: {kind}{place}, with {}.", count(self.people.len(), "learner"))))
    }
}

impl Person {
    pub fn name(&self) -> String {
        stack(self.members.iter().map(|who| who.name.clone()), " & ")
    }

    pub fn id(&self) -> String {
        stack(self.members.iter().map(|who| who.id.clone()), " & ")
    }
}

impl Identity {
    pub fn of_login(name: &str, login: &str) -> Identity {
        Identity { name: name.to_owned(), id: login.to_owned(), login: login.to_owned() }
    }
}
