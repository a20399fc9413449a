//! A kata grader for Rust and Haskell.

mod language;
mod language_id;
mod rules;
mod text;
