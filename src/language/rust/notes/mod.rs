//! Suspects classic errors in Rust, from rustc's error codes and the syntax tree.

mod crashes;
mod tree;
mod types;

use crate::language::names::first_quoted;
use crate::language::notes::{Suspicion, Symptoms, nearest_first};
use tree::Tree;

const MOVED: &str = "E0382";

pub fn suspicions(source: &str, symptoms: &Symptoms) -> Vec<Suspicion> {
    let moves = symptoms.errors().iter().filter(|error| error.code.as_deref() == Some(MOVED));
    let mut found: Vec<_> = moves
        .filter_map(|error| Some(Suspicion::new("moved-value", error.line, &[first_quoted(&error.summary)?])))
        .collect();
    if let Some(tree) = Tree::parse(source) {
        found.extend(types::suspicions(&tree, symptoms));
        nearest_first(&mut found, symptoms);
        for (message, line) in symptoms.crashes() {
            found.extend(line.into_iter().flat_map(|line| crashes::suspicions(&tree, message, line)));
        }
    }
    found
}
