//! A note, with the edits and the proof that would justify it.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::LazyLock;

use serde::Deserialize;

use super::symptoms::Symptoms;
use crate::language::outcome::Note;
use crate::source::FileId;

/// Longer code is quoted by its start.
const LONGEST_QUOTE: usize = 44;

static WORDING: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
    toml::from_str(include_str!("wording.toml")).expect("the embedded notes are well formed")
});

/// A note that is given if the source, once edited, yields the proof.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub note: Note,
    edits: Vec<Edit>,
    pub proof: Proof,
}

/// Replaces these bytes of the source.
pub type Edit = (Range<usize>, String);

/// The likelier an edit is to work by chance, the more it has to show.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Proof {
    /// None is needed.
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
            Proof::Reveals => false,
        }
    }
}

impl Candidate {
    /// `key` is the note's id, and after a `/` which of its wordings is meant. `words` fill that
    /// wording's `{0}`, `{1}` and so on.
    pub fn new(key: &str, line: impl Into<Option<usize>>, words: &[&str]) -> Candidate {
        let fill = |text: String, (index, word): (usize, &&str)| text.replace(&format!("{{{index}}}"), word);
        let text = words.iter().enumerate().fold(WORDING[key].clone(), fill);
        // An operator may bring its own backticks.
        let text = text.replace("``", "`");
        let id = key.split_once('/').map_or(key, |(id, _)| id).to_owned();
        Candidate::of(Note { id, file: FileId::ROOT, line: line.into(), text, repair_passes: false })
    }

    pub fn of(note: Note) -> Candidate {
        Candidate { note, edits: Vec::new(), proof: Proof::Evident }
    }

    pub fn tested_by(self, edits: impl IntoIterator<Item = Edit>, proof: Proof) -> Candidate {
        Candidate { edits: edits.into_iter().collect(), proof, ..self }
    }

    /// `None` if the edits overlap, or change nothing.
    pub fn edited(&self, source: &str) -> Option<String> {
        let mut edits: Vec<_> = self.edits.iter().collect();
        edits.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
        let (mut edited, mut copied) = (String::new(), 0);
        for (bytes, text) in edits {
            edited.extend([source.get(copied..bytes.start)?, text]);
            copied = bytes.end;
        }
        Some(edited + source.get(copied..)?).filter(|edited| edited != source)
    }
}

pub fn replace(bytes: Range<usize>, text: impl Into<String>) -> Edit {
    (bytes, text.into())
}

pub fn surround(bytes: Range<usize>, before: &str, after: &str) -> [Edit; 2] {
    [replace(bytes.start..bytes.start, before), replace(bytes.end..bytes.end, after)]
}

pub fn line_at(source: &str, offset: usize) -> usize {
    source.bytes().take(offset).filter(|byte| *byte == b'\n').count() + 1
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
