//! A kata grader for Rust and Haskell.

mod authoring;
mod cache;
mod class;
mod cli;
mod course;
mod diagnosis;
mod diff;
mod explore;
mod export;
mod grade;
mod growth;
mod import;
mod language;
mod language_id;
mod lsp;
mod parallel;
mod report;
mod rules;
mod sandbox;
mod source;
mod text;
mod trials;
mod value;
mod verify;
mod watch;
mod workspace;

#[doc(hidden)]
pub use cli::main as run_command_line;
pub use trials::test_course;
