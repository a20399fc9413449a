//! A kata grader for Rust and Haskell.

mod course;
mod grade;
mod language;
mod language_id;
mod report;
mod rules;
mod text;
mod value;
