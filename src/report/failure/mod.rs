//! What is said of one solution or one faulty file: wording, cases and diffs.

pub mod annotation;
mod build;
pub mod case;
mod compiler;
pub mod diff;
pub mod explanation;
pub mod growth;
pub mod location;
pub mod parts;
pub mod problem;
pub mod words;
