//! Suspects classic errors in Rust, from rustc's error codes and the syntax tree.

use super::crashes;
use super::loops;
use super::types;

use super::tree::Tree;
use crate::language::diagnosis::{Candidate, Symptoms, nearest_first};

pub fn candidates(tree: &Tree, symptoms: &Symptoms) -> Vec<Candidate> {
    let mut found = types::candidates(tree, symptoms);
    nearest_first(&mut found, symptoms);
    found.extend(loops::endless(tree).filter(|_| symptoms.runs_away()));
    found.extend(loops::one_round(tree).filter(|_| symptoms.compiles() && symptoms.faults().is_empty()));
    for (message, line) in symptoms.crashes() {
        found.extend(line.into_iter().flat_map(|line| crashes::candidates(tree, message, line)));
    }
    found
}
