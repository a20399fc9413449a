//! What each language supplies: builds, runs and facts.

mod haskell;
mod outcome;
mod rust;

pub use outcome::{BuildFailure, CompilerMessage, Fault, Mismatch, Note, SOLUTION_FILE};
