//! Classic beginners' errors. A language suspects them and proposes repairs; a repair that works
//! is the sure sign. The wording is in `wording.toml`.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::sync::LazyLock;

use super::{CompilerMessage, Fault, Note};

static WORDING: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
    toml::from_str(include_str!("wording.toml")).expect("the embedded notes are well formed")
});

/// What is wrong with a source, as far as its visible cases show.
#[derive(Clone, Debug)]
pub enum Symptoms {
    Rejected(Vec<CompilerMessage>),
    /// It compiles alone, but not with the kata's calls.
    Misfit,
    /// It compiles, and is not known to pass.
    Built(Vec<Fault>),
    Passes,
}

/// A note that is given if the source, once edited, yields the proof.
#[derive(Clone, Debug)]
pub struct Suspicion {
    pub note: Note,
    edits: Vec<Edit>,
    pub proof: Proof,
}

/// Replaces these bytes of the source.
pub type Edit = (Range<usize>, String);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    /// None is needed.
    Evident,
    /// It compiles, or has only some of its other errors left.
    Compiles,
    Passes,
    /// A case crashes with a message that holds this.
    CrashesWith(&'static str),
    /// It compiles, and no case crashes with a message that holds this.
    RunsWithout(&'static str),
}

impl Symptoms {
    pub fn errors(&self) -> &[CompilerMessage] {
        if let Symptoms::Rejected(errors) = self { errors } else { &[] }
    }

    /// The message and the line of each panic or exception.
    pub fn crashes(&self) -> impl Iterator<Item = (&str, Option<usize>)> {
        let faults = if let Symptoms::Built(faults) = self { faults.as_slice() } else { &[] };
        faults.iter().filter_map(|fault| match fault {
            Fault::Panic { message, line } => Some((message.as_str(), *line)),
            _ => None,
        })
    }

    pub fn compiles(&self) -> bool {
        matches!(self, Symptoms::Built(_) | Symptoms::Passes)
    }

    /// What would show that a repair has removed them.
    pub fn cure(&self) -> Proof {
        if self.compiles() { Proof::Passes } else { Proof::Compiles }
    }

    fn error_lines(&self) -> BTreeSet<Option<usize>> {
        self.errors().iter().map(|error| error.line).collect()
    }
}

impl Suspicion {
    /// `key` is the note's id, and after a `/` which of its wordings is meant. `words` fill that
    /// wording's `{0}`, `{1}` and so on.
    pub fn new(key: &str, line: impl Into<Option<usize>>, words: &[&str]) -> Suspicion {
        let fill = |text: String, (index, word): (usize, &&str)| text.replace(&format!("{{{index}}}"), word);
        let text = words.iter().enumerate().fold(WORDING[key].clone(), fill);
        let id = key.split_once('/').map_or(key, |(id, _)| id).to_owned();
        Suspicion { note: Note { id, line: line.into(), text }, edits: Vec::new(), proof: Proof::Evident }
    }

    pub fn tested_by(self, edits: impl IntoIterator<Item = Edit>, proof: Proof) -> Suspicion {
        Suspicion { edits: edits.into_iter().collect(), proof, ..self }
    }

    pub fn edited(&self, source: &str) -> String {
        let mut edits: Vec<_> = self.edits.iter().collect();
        edits.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
        let mut edited = source.to_owned();
        for (bytes, text) in edits.into_iter().rev() {
            edited.replace_range(bytes.clone(), text);
        }
        edited
    }

    pub fn is_proved(&self, source: &str, before: &Symptoms, after: &Symptoms) -> bool {
        let crashes_with = |sign| after.crashes().any(|(message, _)| message.contains(sign));
        match self.proof {
            Proof::Evident => true,
            Proof::Compiles => after.compiles() || self.leaves_only_other_errors(source, before, after),
            Proof::Passes => matches!(after, Symptoms::Passes),
            Proof::CrashesWith(sign) => crashes_with(sign),
            Proof::RunsWithout(sign) => after.compiles() && !crashes_with(sign),
        }
    }

    /// An error in the edit itself could be hiding the others.
    fn leaves_only_other_errors(&self, source: &str, before: &Symptoms, after: &Symptoms) -> bool {
        let (before, after) = (before.error_lines(), after.error_lines());
        let edited =
            self.edits.iter().map(|(bytes, _)| Some(source[..bytes.start].matches('\n').count() + 1));
        let is_elsewhere = edited.chain([self.note.line]).all(|line| !after.contains(&line));
        is_elsewhere && !after.is_empty() && after.len() < before.len() && after.is_subset(&before)
    }
}

pub fn replace(bytes: Range<usize>, text: impl Into<String>) -> Edit {
    (bytes, text.into())
}

pub fn surround(bytes: Range<usize>, before: &str, after: &str) -> [Edit; 2] {
    [replace(bytes.start..bytes.start, before), replace(bytes.end..bytes.end, after)]
}

/// Puts what is nearest to the compiler's first error first.
pub fn nearest_first(suspicions: &mut [Suspicion], symptoms: &Symptoms) {
    if let Some(error) = symptoms.errors().first().and_then(|error| error.line) {
        suspicions.sort_by_key(|suspicion| suspicion.note.line.map(|line| line.abs_diff(error)));
    }
}
