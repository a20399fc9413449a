//! What a compiler's message tells a diagnosis, beyond what a report shows.

use std::ops::Range;

use serde::Deserialize;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Complaint {
    pub stage: Stage,
    /// What it points at in the solution.
    pub bytes: Range<usize>,
    /// All that it says, in one line.
    pub message: String,
    /// Whether the errors inside that place follow from this one.
    pub is_cause: bool,
    /// The other places that it points at, each with its label.
    pub related: Vec<(Range<usize>, String)>,
}

/// How far a source got. An error at one stage hides those of the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    Syntax,
    Names,
    #[default]
    Types,
    /// It compiles.
    Cases,
}
