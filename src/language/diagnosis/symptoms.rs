//! What is wrong with a source, as far as the compiler and the visible cases show.

use serde::Deserialize;

use super::complaint::Stage;
use crate::language::outcome::{CompilerMessage, Fault, Mismatch};
use crate::source::FileId;

#[derive(Clone, Debug)]
pub enum Symptoms {
    Rejected(Vec<CompilerMessage>),
    /// It compiles alone, but not with the kata's calls.
    Misfit(Box<Mismatch>),
    Built(Runs),
}

/// What came of the visible cases.
#[derive(Clone, Debug, Default)]
pub struct Runs {
    pub faults: Vec<Fault>,
    pub warnings: Vec<CompilerMessage>,
    pub passed: usize,
    pub total: usize,
}

/// How a source that compiles fails its smallest case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Failure {
    /// Every case gave an answer.
    Wrong,
    Crash,
    Endless,
}

impl Symptoms {
    pub fn rejected(mut messages: Vec<CompilerMessage>) -> Symptoms {
        messages.retain(|message| message.is_error);
        Symptoms::Rejected(messages)
    }

    pub fn failure(&self) -> Option<Failure> {
        match self.faults() {
            _ if !self.compiles() => None,
            _ if self.runs_away() => Some(Failure::Endless),
            [] | [Fault::Assertion { .. }, ..] => Some(Failure::Wrong),
            _ => Some(Failure::Crash),
        }
    }

    /// Where the complaint or the smallest case's crash is, if that is known.
    pub fn blamed_file(&self) -> Option<FileId> {
        match self.faults() {
            [Fault::Panic { file, line: Some(_), .. }, ..] => Some(*file),
            _ => self.first_error().map(|error| error.file),
        }
    }

    /// The message of the smallest case's panic or exception.
    pub fn first_crash(&self) -> Option<&str> {
        match self.faults() {
            [Fault::Panic { message, .. }, ..] if !self.runs_away() => Some(message),
            _ => None,
        }
    }

    pub fn errors(&self) -> &[CompilerMessage] {
        if let Symptoms::Rejected(errors) = self { errors } else { &[] }
    }

    /// The error to deal with first: the first of the earliest stage, or else one inside that, which may cause it.
    pub fn first_error(&self) -> Option<&CompilerMessage> {
        let first = self.errors().iter().min_by_key(|error| error.complaint.stage)?;
        let (stage, outer) = (first.complaint.stage, &first.complaint.bytes);
        let is_inside = |error: &&CompilerMessage| {
            let inner = &error.complaint.bytes;
            (error.file, error.complaint.stage) == (first.file, stage)
                && outer.contains(&inner.start)
                && inner.len() < outer.len()
        };
        self.errors().iter().filter(|_| !first.complaint.is_cause).find(is_inside).or(Some(first))
    }

    pub fn stage(&self) -> Stage {
        let otherwise = if self.compiles() { Stage::Cases } else { Stage::Types };
        self.first_error().map_or(otherwise, |error| error.complaint.stage)
    }

    pub fn warnings(&self) -> &[CompilerMessage] {
        if let Symptoms::Built(runs) = self { &runs.warnings } else { &[] }
    }

    pub fn faults(&self) -> &[Fault] {
        if let Symptoms::Built(runs) = self { &runs.faults } else { &[] }
    }

    /// The message and the line of each panic or exception.
    pub fn crashes(&self) -> impl Iterator<Item = (&str, Option<usize>)> {
        self.faults().iter().filter_map(|fault| match fault {
            Fault::Panic { message, line, .. } => Some((message.as_str(), *line)),
            _ => None,
        })
    }

    /// Whether a case went on until a limit stopped it.
    pub fn runs_away(&self) -> bool {
        self.faults().iter().any(|fault| {
            matches!(
                fault,
                Fault::Time { .. }
                    | Fault::Memory { .. }
                    | Fault::StackOverflow
                    | Fault::EndlessResult { .. }
                    | Fault::Output { .. }
            )
        })
    }

    pub fn compiles(&self) -> bool {
        matches!(self, Symptoms::Built(_))
    }

    pub fn passed(&self) -> usize {
        if let Symptoms::Built(runs) = self { runs.passed } else { 0 }
    }

    pub fn passes(&self) -> bool {
        matches!(self, Symptoms::Built(runs) if runs.passed == runs.total && runs.total > 0)
    }

    /// Whether at least half of the cases that did not pass `before` now do.
    pub fn is_halfway_from(&self, before: &Symptoms) -> bool {
        self.has_gained_one_in(2, before)
    }

    pub fn has_gained_one_in(&self, share: usize, before: &Symptoms) -> bool {
        let gained = self.passed().saturating_sub(before.passed());
        matches!(self, Symptoms::Built(runs) if gained > 0 && gained * share >= runs.total - before.passed())
    }

    /// Whether the complaint is gone, and only errors that stood beside it are left.
    pub fn has_only_others_of(&self, before: &Symptoms) -> bool {
        let count = |errors: &[CompilerMessage], like: &CompilerMessage| {
            errors.iter().filter(|error| error.line == like.line && gist(error) == gist(like)).count()
        };
        let (now, then) = (self.errors(), before.errors());
        // Two errors on one line can have the same summary, and the repair may have mended the other.
        let is_gone = |first: &CompilerMessage| {
            let twins = |errors: &[CompilerMessage]| {
                errors
                    .iter()
                    .filter(|it| it.line == first.line && it.complaint.remarks == first.complaint.remarks)
                    .count()
            };
            count(now, first) < count(then, first) && twins(now) < twins(then)
        };
        before.first_error().is_some_and(is_gone)
            && !now.is_empty()
            && now.iter().all(|error| count(now, error) <= count(then, error))
    }

    /// The same, where none of those is on the complaint's line, and could be the same slip.
    pub fn has_only_errors_elsewhere(&self, before: &Symptoms) -> bool {
        let line = before.first_error().and_then(|error| error.line);
        self.has_only_others_of(before) && self.errors().iter().all(|error| error.line != line)
    }

    /// Whether the compiler got past the complaint, whatever it met next.
    pub fn is_past(&self, before: &Symptoms) -> bool {
        let line = |symptoms: &Symptoms| symptoms.first_error().and_then(|error| error.line);
        let parses_further =
            self.stage() == Stage::Syntax && before.stage() == Stage::Syntax && line(self) > line(before);
        let may_have_shifted =
            !self.errors().is_empty() && before.first_error().is_some_and(|it| it.complaint.shifts_easily);
        (self.stage() > before.stage() && !may_have_shifted)
            || parses_further
            || self.has_only_others_of(before)
    }
}

/// GHC adds what it has inferred for an unknown name, which any repair may change.
fn gist(error: &CompilerMessage) -> &str {
    error.summary.split(" :: ").next().unwrap_or_default()
}
