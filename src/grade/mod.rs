//! Plans, runs and judges solutions, and produces a report of plain data.

mod answers;
mod attempt;
mod behaviour;
mod case_runner;
mod cases;
mod grader;
mod judge;
mod kata_sources;
mod memo;
mod misfits;
mod mistakes;
mod notes;
mod oracle;
pub mod outcome;
mod panics;
mod plan;
mod progress;
mod salvage;
mod score;
mod sheet;
mod shrink;
mod solution;
mod suite;
mod suite_cache;
mod support_types;
mod task;
mod test_case;

pub use answers::only_answers;
pub use behaviour::{fails_for_sure, is_alike, is_telling};
pub use case_runner::verdict_of;
pub use grader::{Grader, Settings};
pub use kata_sources::KataSources;
pub use notes::{input_size, is_plain_call, of_failures};
pub use oracle::{Oracle, is_hidden};
pub use suite::{Suite, Trial};
pub use task::{Task, saved_at, tasks};
