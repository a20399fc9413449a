//! Turns grader.toml and kata.toml into validated settings and katas, or into problems.

mod build;
mod case;
mod check;
pub(super) mod document;
mod generate;
mod growth;
mod kata;
mod locate;
mod misplaced;
mod part;
mod place;
mod program;
mod raw;
mod raw_generate;
mod raw_program;
mod raw_track;
pub mod rewrite;
pub mod schema;
mod settings;
mod shape;
mod test_suite;
mod track;
mod types;

pub use document::at_call;
pub(super) use kata::read_kata;
pub use locate::{at_check_key, at_listed_case};
pub(super) use settings::Settings;

/// The newest format of both files.
pub const FORMAT: u32 = 1;
