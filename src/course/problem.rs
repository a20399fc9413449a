//! Something wrong with a file, and how to put it right.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{}: {message}", file.display())]
pub struct Problem {
    pub file: PathBuf,
    pub snippet: Option<Snippet>,
    pub message: String,
    /// The next step.
    pub help: String,
}

/// A line of source and the part of it that is meant. All count characters, from 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Snippet {
    pub line: usize,
    pub column: usize,
    pub width: usize,
    /// The whole line.
    pub text: String,
}

impl Problem {
    pub fn new(file: impl Into<PathBuf>, message: impl Into<String>, help: impl Into<String>) -> Problem {
        Problem { file: file.into(), snippet: None, message: message.into(), help: help.into() }
    }
}
