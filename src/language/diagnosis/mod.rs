//! What a beginner may have misunderstood. A language suspects it and proposes a repair; a repair
//! that works is the sure sign.

mod candidate;
pub mod complaint;
pub mod context;
pub mod misfit;
pub mod rules;
mod symptoms;

pub use candidate::{Candidate, Edit, Proof, line_at, quoted, replace, surround};
pub use symptoms::{Runs, Symptoms};

use super::{BuildError, CompilerMessage, Job, Mutation, Session};

/// In bytes. To point at more would say little.
const LONGEST_CHANGE: usize = 16;

/// A language's part in a diagnosis.
pub trait Repairer {
    /// What could explain the symptoms, the likeliest first.
    fn candidates(&self, job: &Job, symptoms: &Symptoms) -> Vec<Candidate>;

    /// The errors of each source by itself, which cost far less than a build of each.
    fn screen(
        &self,
        job: Job,
        sources: &[&str],
        session: &Session,
    ) -> Result<Vec<Vec<CompilerMessage>>, BuildError>;

    fn allowance(&self) -> Allowance;
}

/// The work that one diagnosis may do. It is counted and not timed, so that equal input gives equal notes.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    /// How many sources are screened at a time.
    pub batch: usize,
    pub screened: usize,
    pub built: usize,
}

/// The changes that `verify --mutants` makes to a right answer can also undo a slip that no rule knows.
pub fn single_changes(source: &str, mutations: Vec<Mutation>) -> Vec<Candidate> {
    let small =
        mutations.into_iter().filter(|it| it.span.len() <= LONGEST_CHANGE && !it.replacement.is_empty());
    let suspect = |Mutation { span, replacement, .. }| {
        Candidate::new("one-change", line_at(source, span.start), &[&quoted(&source[span.clone()])])
            .tested_by([replace(span, replacement)], Proof::Passes)
    };
    small.map(suspect).collect()
}

/// Puts what is nearest to the compiler's complaint first.
pub fn nearest_first(candidates: &mut [Candidate], symptoms: &Symptoms) {
    if let Some(error) = symptoms.complaint().and_then(|error| error.line) {
        candidates.sort_by_key(|candidate| candidate.note.line.map(|line| line.abs_diff(error)));
    }
}
