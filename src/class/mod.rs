//! Grades a folder of submissions, and stores the results so that a run can be resumed, split and merged.

mod fingerprint;
mod manifest;
mod merge;
mod publish;
mod queue;
mod roster;
mod run;
mod shard;
mod store;
mod submission;
mod syllabus;

pub use manifest::Manifest;
pub use merge::merge;
pub use publish::publish;
pub use roster::Roster;
pub use run::Run;
pub use shard::Shard;
pub use store::Store;
