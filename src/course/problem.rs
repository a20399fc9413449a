//! Something wrong with a file, and how to put it right.

use std::ops::Range;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{}: {message}", file.display())]
pub struct FileDiagnostic {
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

impl FileDiagnostic {
    pub fn new(
        file: impl Into<PathBuf>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> FileDiagnostic {
        FileDiagnostic { file: file.into(), snippet: None, message: message.into(), help: help.into() }
    }

    /// Points at these bytes of the file's text, as far as they lie on one line.
    pub fn at(self, text: &str, span: Range<usize>) -> FileDiagnostic {
        let start = text.floor_char_boundary(span.start.min(text.trim_end_matches('\n').len()));
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |newline| start + newline);
        let end = text.floor_char_boundary(span.end.clamp(start, line_end));
        let snippet = Snippet {
            line: text[..start].matches('\n').count() + 1,
            column: text[line_start..start].chars().count() + 1,
            width: text[start..end].chars().count().max(1),
            text: text[line_start..line_end].to_owned(),
        };
        FileDiagnostic { snippet: Some(snippet), ..self }
    }
}
