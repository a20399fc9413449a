//! The file that a repair is looked for in, and what is known of the failure.

use std::ops::Range;
use std::sync::LazyLock;

use serde::Deserialize;

use super::candidate::{Candidate, Proof};
use super::complaint::{Complaint, Stage};
use super::pattern::Token;
use super::symptoms::{Failure, Symptoms};
use crate::language::outcome::Fault;
use crate::source::{FileId, LineIndex};

static NO_COMPLAINT: LazyLock<Complaint> = LazyLock::new(Complaint::default);

pub struct RepairContext<'a> {
    pub file: FileId,
    pub text: &'a str,
    pub tokens: Vec<Token<'a>>,
    pub symptoms: &'a Symptoms,
    pub stage: Stage,
    /// Empty if the source compiles.
    pub complaint: &'a Complaint,
    /// Of the complaint or the crash, if that is in this file.
    pub line: Option<usize>,
    pub blamed: Option<Range<usize>>,
    /// The parts of the file that an edit may touch.
    pub reach: Vec<Range<usize>>,
    /// The expressions that a layer could be put around, the likeliest first.
    pub expressions: Vec<Range<usize>>,
    pub circumstances: Vec<Circumstance>,
    lines: LineIndex<'a>,
}

/// What a language has found out that the compiler does not say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Circumstance {
    /// The blamed function has the kata's signature, which is not the learner's to change.
    GivenSignature,
    /// The unknown name is bound somewhere else in the file.
    BoundElsewhere,
    /// A call of the kata's passes a list that has no end.
    EndlessInput,
}

impl<'a> RepairContext<'a> {
    pub fn new(file: FileId, text: &'a str, tokens: Vec<Token<'a>>, symptoms: &'a Symptoms) -> Self {
        let error = symptoms.first_error();
        let line = match (error, symptoms.faults().first()) {
            (Some(error), _) => error.line,
            (_, Some(Fault::Panic { file: crashed, line, .. })) if *crashed == file => *line,
            _ => None,
        };
        let blamed = error.map(|error| error.complaint.bytes.clone());
        RepairContext {
            file,
            text,
            tokens,
            symptoms,
            stage: symptoms.stage(),
            complaint: error.map_or(&NO_COMPLAINT, |error| &error.complaint),
            line,
            blamed: blamed.filter(|bytes| text.get(bytes.clone()).is_some()),
            reach: Vec::from_iter(Some(0..text.len())),
            expressions: Vec::new(),
            circumstances: Vec::new(),
            lines: LineIndex::new(text),
        }
    }

    /// Empty for bytes that the file does not have.
    /// All that are about this file.
    pub fn complaints(&self) -> impl Iterator<Item = &'a Complaint> {
        self.symptoms.errors().iter().filter(|error| error.file == self.file).map(|error| &error.complaint)
    }

    pub fn code(&self, bytes: Range<usize>) -> &'a str {
        self.text.get(bytes).unwrap_or_default()
    }

    pub fn blamed_code(&self) -> &'a str {
        self.code(self.blamed.clone().unwrap_or_default())
    }

    pub fn line_at(&self, offset: usize) -> usize {
        self.lines.line(offset)
    }

    pub fn line_start(&self, offset: usize) -> usize {
        self.lines.bytes(self.line_at(offset)).map_or(0, |line| line.start)
    }

    pub fn is_in_reach(&self, offset: usize) -> bool {
        self.reach.iter().any(|reach| reach.contains(&offset))
    }

    /// In bytes; 0 if they touch what is blamed.
    pub fn distance(&self, bytes: &Range<usize>) -> usize {
        let Some(blamed) = &self.blamed else { return 0 };
        blamed.start.saturating_sub(bytes.end).max(bytes.start.saturating_sub(blamed.end))
    }

    /// Puts first what touches the blamed code, and is most like it in length.
    pub fn sort_by_nearness(&self, places: &mut Vec<Range<usize>>) {
        let blamed = self.blamed.as_ref().map_or(0, Range::len);
        places.sort_by_key(|bytes| {
            (self.distance(bytes).saturating_sub(1), bytes.len().abs_diff(blamed), bytes.start)
        });
        places.dedup();
    }

    /// Puts first what is on the complaint's line, or near it.
    pub fn nearest_first(&self, candidates: &mut [Candidate]) {
        if let Some(blamed) = self.line {
            candidates.sort_by_key(|candidate| candidate.line.map(|line| line.abs_diff(blamed)));
        }
    }

    /// The order in which to try repairs.
    pub fn ranked(&self, mut repairs: Vec<Candidate>, is_translated: bool) -> Vec<Candidate> {
        self.nearest_first(&mut repairs);
        // What needs every case to pass is the least likely, and is the first to be cut.
        repairs.sort_by_key(|repair| repair.proof == Proof::Passes);
        // The translation of a crash is true, so only a full cure says more.
        if is_translated && self.symptoms.failure() == Some(Failure::Crash) {
            repairs.retain(|repair| repair.key != "one-change");
            repairs.iter_mut().for_each(|repair| repair.proof = Proof::Passes);
        }
        repairs
    }
}
