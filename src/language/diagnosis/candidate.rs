//! A note, with the edits and the proof that would justify it.

use std::ops::Range;

use serde::Deserialize;

use super::symptoms::Symptoms;
use crate::language::outcome::Note;
use crate::source::{Edits, FileId};

/// Longer code is quoted by its start.
const LONGEST_QUOTE: usize = 44;

/// A note that is given if the file, once edited, yields the proof.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// The note's id, and after a `/` which of its rules this is.
    pub key: String,
    pub line: Option<usize>,
    pub message: String,
    pub edits: Edits,
    pub proof: Proof,
    /// Whether it only puts one operator or number for another, and so is all but sure to compile.
    pub is_swap: bool,
}

/// Replaces these bytes of the file.
pub type Edit = (Range<usize>, String);

/// The likelier an edit is to work by chance, the more it has to show.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Proof {
    /// None is needed, as the note only restates what happened.
    #[default]
    Evident,
    /// The compiler gets past the complaint, whatever it meets next.
    Advances,
    /// It compiles, or has only some of its other errors left.
    Compiles,
    /// A tenth of the cases that failed now pass, which leaves room for a second bug.
    Gains,
    /// At least half of the cases that failed now pass.
    Helps,
    Passes,
    /// A case crashes with a message that holds this.
    #[serde(skip)]
    CrashesWith(String),
    /// It compiles, and no case crashes with a message that holds this.
    #[serde(skip)]
    RunsWithout(String),
    /// The edit is no repair: if it has no type error, the note is true, and is given if no repair works.
    #[serde(skip)]
    TypeChecks,
    /// The edit is no repair: it makes the compiler point at the fault, whose note is then given instead.
    #[serde(skip)]
    Reveals,
}

impl Proof {
    /// What would show that a repair has removed the symptoms.
    pub fn cure_of(symptoms: &Symptoms) -> Proof {
        if symptoms.compiles() { Proof::Passes } else { Proof::Compiles }
    }

    pub fn holds(&self, before: &Symptoms, after: &Symptoms) -> bool {
        let crashes_with = |sign: &str| after.crashes().any(|(message, _)| message.contains(sign));
        match self {
            Proof::Evident => true,
            Proof::Advances => after.is_past(before) || matches!(after, Symptoms::Misfit(_)),
            Proof::Compiles => after.compiles() || after.has_only_errors_elsewhere(before),
            // After a limit was hit, many cases did not fail but were not run.
            Proof::Gains if !before.runs_away() => after.has_gained_one_in(10, before),
            Proof::Gains | Proof::Helps => after.is_halfway_from(before),
            Proof::Passes => after.passes(),
            Proof::CrashesWith(sign) => crashes_with(sign),
            Proof::RunsWithout(sign) => after.compiles() && !crashes_with(sign),
            Proof::TypeChecks | Proof::Reveals => false,
        }
    }
}

impl Candidate {
    pub fn new(key: &str, line: Option<usize>, message: String) -> Candidate {
        Candidate {
            key: key.to_owned(),
            line,
            message,
            edits: Edits::default(),
            proof: Proof::Evident,
            is_swap: false,
        }
    }

    pub fn tested_by(self, changes: impl IntoIterator<Item = Edit>, proof: Proof) -> Candidate {
        let mut edits = Edits::default();
        for (bytes, text) in changes {
            edits.replace(bytes, text);
        }
        Candidate { edits, proof, ..self }
    }

    pub fn has_edits(&self) -> bool {
        self.edits != Edits::default()
    }

    /// The same with a sentence before its own.
    pub fn after(self, sentence: &str) -> Candidate {
        Candidate { message: format!("{sentence} {}", self.message).trim().to_owned(), ..self }
    }

    pub fn note(&self, file: FileId, repair_passes: bool) -> Note {
        let id = self.key.split_once('/').map_or(self.key.as_str(), |(id, _)| id).to_owned();
        Note { id, file, line: self.line, text: self.message.clone(), repair_passes }
    }
}

pub fn replace(bytes: Range<usize>, text: impl Into<String>) -> Edit {
    (bytes, text.into())
}

pub fn surround(bytes: Range<usize>, before: &str, after: &str) -> [Edit; 2] {
    [replace(bytes.start..bytes.start, before), replace(bytes.end..bytes.end, after)]
}

pub fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

/// Code as a note quotes it: on one line, and short.
pub fn quoted(code: &str) -> String {
    let code = code.split_whitespace().collect::<Vec<_>>().join(" ");
    if code.chars().count() <= LONGEST_QUOTE {
        return code;
    }
    let start = &code[..code.floor_char_boundary(LONGEST_QUOTE - 8)];
    format!("{} …", start.rsplit_once(' ').map_or(start, |(start, _)| start))
}
