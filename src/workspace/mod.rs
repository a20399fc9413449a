//! A learner's folder: laying it out, updating it, and what is remembered in it.

mod bundled;
mod checkup;
mod files;
mod hints;
mod install;
mod layout;
mod reset;
mod route;
mod stored;
mod update;

pub use checkup::{Checkup, Compiler};
pub use hints::Hints;
pub use install::{Installed, install, katas_in};
pub use layout::{learner_files, usual_path};
pub use reset::{Reset, Was, reset};
pub use route::{Exercise, Route, Stage, Status};

/// Holds what `grader` keeps in a course. Its dot hides it from the search for solutions.
const STATE_FOLDER: &str = ".grader";
