//! What a language knows of beginners' errors. It proposes repairs, and one that works is the sure sign.

mod candidate;
mod complaint;
mod context;
#[cfg(test)]
pub mod examples;
pub mod misfit;
mod pattern;
mod rules;
mod symptoms;

pub use candidate::{Candidate, Edit, Proof, overlap, quoted, replace, surround};
pub use complaint::{Argument, Complaint, Label, Role, Sort, Stage, Suggestion, Type};
pub use context::{Circumstance, RepairContext};
pub use pattern::{Token, TokenKind};
pub use rules::RepairRules;
pub use symptoms::{Failure, Runs, Symptoms};

use super::{BuildError, CompilerMessage, Job, Session};
use crate::source::FileId;

/// A language's part in a diagnosis. Without one, failures get no note from a repair.
pub trait Repairer {
    /// What in one file could explain the symptoms, the likeliest first. The first that needs no proof ends
    /// the search.
    fn candidates(&self, _: &Job, _: FileId, _: &Symptoms) -> Vec<Candidate> {
        Vec::new()
    }

    /// The errors of each copy of one of the job's files, which cost far less than a build of each.
    fn screen(
        &self,
        _: Job,
        _: FileId,
        copies: &[String],
        _: &Session,
    ) -> Result<Vec<Vec<CompilerMessage>>, BuildError> {
        Ok(vec![Vec::new(); copies.len()])
    }

    fn allowance(&self) -> Allowance {
        Allowance { batch: 1, screened: 0, built: 0 }
    }
}

/// The work that one diagnosis may do. It is counted and not timed, so that equal input gives equal notes.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    /// How many copies are screened at a time.
    pub batch: usize,
    pub screened: usize,
    pub built: usize,
}
