//! A learner's folder: laying it out, updating it, and what is remembered in it.

mod bundled;
mod files;
mod install;
mod layout;
mod stored;
mod update;

pub use install::{Installed, install};
pub use layout::learner_files;

/// Holds what `grader` keeps in a course. Its dot hides it from the search for solutions.
const STATE_FOLDER: &str = ".grader";
