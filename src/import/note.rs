//! What an import could not carry over: plain data, which the reporter puts into words.

use std::path::PathBuf;

use crate::course::FileDiagnostic;

/// Paths are within the exercise.
#[derive(Clone, Debug, PartialEq)]
pub enum Note {
    NoReference,
    NoTask,
    /// A file of tests, and why none of it can be run.
    TestsRefused(PathBuf, FileDiagnostic),
    /// Tests under this `cfg`.
    SwitchedOff(String),
    ReadsFile {
        test: String,
        file: String,
    },
    /// Tests inside this module of the starter, where they can see its private items.
    InnerTests(String),
    /// The example has other tests than the starter, so writing them may have been the task.
    ExampleChangesTests,
    DocTests,
    /// A build script, a benchmark, an example or a second program.
    OtherTarget(PathBuf),
    /// A table of Cargo.toml.
    Setting(&'static str),
    StarterNotBuilt,
}
