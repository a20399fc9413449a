//! What is wrong with a source, as far as the compiler and the visible cases show.

use super::complaint::Stage;
use crate::language::outcome::{CompilerMessage, Fault, Mismatch};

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

impl Symptoms {
    pub fn errors(&self) -> &[CompilerMessage] {
        if let Symptoms::Rejected(errors) = self { errors } else { &[] }
    }

    /// The error to deal with first: the first of the earliest stage, or else one inside that, which may cause it.
    pub fn complaint(&self) -> Option<&CompilerMessage> {
        let first = self.errors().iter().min_by_key(|error| error.complaint.stage)?;
        let (stage, outer) = (first.complaint.stage, &first.complaint.bytes);
        let is_inside = |error: &&CompilerMessage| {
            let inner = &error.complaint.bytes;
            error.complaint.stage == stage && outer.contains(&inner.start) && inner.len() < outer.len()
        };
        self.errors().iter().filter(|_| !first.complaint.is_cause).find(is_inside).or(Some(first))
    }

    pub fn stage(&self) -> Stage {
        let otherwise = if self.compiles() { Stage::Cases } else { Stage::Types };
        self.complaint().map_or(otherwise, |error| error.complaint.stage)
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
        before.complaint().is_some_and(|complaint| count(now, complaint) < count(then, complaint))
            && !now.is_empty()
            && now.iter().all(|error| count(now, error) <= count(then, error))
    }

    /// The same, where none of those is on the complaint's line, and could be the same slip.
    pub fn has_only_errors_elsewhere(&self, before: &Symptoms) -> bool {
        let line = before.complaint().and_then(|error| error.line);
        self.has_only_others_of(before) && self.errors().iter().all(|error| error.line != line)
    }

    /// Whether the compiler got past the complaint, whatever it met next.
    pub fn is_past(&self, before: &Symptoms) -> bool {
        let line = |symptoms: &Symptoms| symptoms.complaint().and_then(|error| error.line);
        let parses_further =
            self.stage() == Stage::Syntax && before.stage() == Stage::Syntax && line(self) > line(before);
        self.stage() > before.stage() || parses_further || self.has_only_others_of(before)
    }
}

/// GHC adds what it has inferred for an unknown name, which any repair may change.
fn gist(error: &CompilerMessage) -> &str {
    error.summary.split(" :: ").next().unwrap_or_default()
}
