//! A solution that compiles by itself, under a name or a signature that the kata does not call.

use super::candidate::{Candidate, Proof, replace};
use super::context::RepairContext;
use crate::language::names::Names;
use crate::language::{Job, Mismatch};

/// Whether one could be a slip for the other.
pub fn is_alike(a: &str, b: &str) -> bool {
    let [plain_a, plain_b] = [a, b].map(|name| name.to_lowercase().replace('_', ""));
    a != b && strsim::damerau_levenshtein(&plain_a, &plain_b) <= if a.len().min(b.len()) < 5 { 1 } else { 2 }
}

pub fn is_same_code(a: &str, b: &str) -> bool {
    a.split_whitespace().flat_map(str::chars).eq(b.split_whitespace().flat_map(str::chars))
}

/// Which of the `defined` functions could be the one that the kata misses.
pub fn misnamed(job: &Job, context: &RepairContext, mismatch: &Mismatch, defined: &[&str]) -> Vec<Candidate> {
    let Some(needed) = mismatch.missing.first() else { return Vec::new() };
    let mut found = Vec::new();
    // A name that the starter or another part has is no slip.
    let parts = job.parts.iter().map(|part| part.name.clone());
    let taken: Names = job
        .model
        .into_iter()
        .chain(job.kata_code())
        .flat_map(|code| job.frontend().mentioned(code))
        .chain(parts)
        .collect();
    for slip in defined.iter().filter(|name| !taken.contains(**name)) {
        let uses: Vec<_> = context.tokens.iter().filter(|token| token.text == *slip).collect();
        let message = format!(
            "The kata calls `{needed}`, and yours is named `{slip}`. The name must be exactly the kata's."
        );
        let note = Candidate::new("misnamed-function", uses.first().map(|token| token.line), message);
        let proof = if is_alike(slip, needed) { Proof::Compiles } else { Proof::Passes };
        found.push(note.tested_by(uses.iter().map(|token| replace(token.bytes.clone(), needed)), proof));
    }
    found.sort_by_key(|candidate| candidate.proof != Proof::Compiles);
    found
}

/// `written` differs from the signature that the kata gives to the same name.
pub fn changed_signature(line: usize, written: &str, needed: &str) -> Candidate {
    let [written, needed] =
        [written, needed].map(|code| code.split_whitespace().collect::<Vec<_>>().join(" "));
    let message = format!("Your signature is `{written}`, but the kata calls the function as `{needed}`.");
    Candidate::new("changed-signature", Some(line), message)
}
