//! Grades a class's submissions, and stores the results so that a run can be resumed, split and merged.

mod adjustments;
mod assignment;
mod download;
mod extras;
mod fingerprint;
mod manifest;
mod merge;
mod outline;
mod outputs;
mod publish;
mod queue;
mod roster;
mod run;
mod shard;
mod spreadsheet;
mod store;
mod submission;
mod versioned;

pub use assignment::Assignment;
pub use download::Download;
pub use extras::Extras;
pub use manifest::Manifest;
pub use merge::merge;
pub use publish::publish;
pub use run::Run;
pub use shard::Shard;
pub use store::Store;
