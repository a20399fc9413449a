//! How work grows with the size of an input: bounds, measures and evidence. It runs nothing.

mod curve;

use std::fmt;

use serde::{Deserialize, Serialize};

pub use curve::{Curve, Reading, WINDOW};

use crate::value::shape::Arrangement;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Constant,
    Logarithmic,
    Linear,
    Linearithmic,
    Quadratic,
    Cubic,
}

impl Bound {
    pub const ALL: [Bound; 6] = [
        Bound::Constant,
        Bound::Logarithmic,
        Bound::Linear,
        Bound::Linearithmic,
        Bound::Quadratic,
        Bound::Cubic,
    ];

    /// As a spec spells it.
    pub fn name(self) -> &'static str {
        match self {
            Bound::Constant => "1",
            Bound::Logarithmic => "log n",
            Bound::Linear => "n",
            Bound::Linearithmic => "n log n",
            Bound::Quadratic => "n^2",
            Bound::Cubic => "n^3",
        }
    }

    /// The power of n, which is all that a solution is held to.
    pub fn degree(self) -> i32 {
        match self {
            Bound::Constant | Bound::Logarithmic => 0,
            Bound::Linear | Bound::Linearithmic => 1,
            Bound::Quadratic => 2,
            Bound::Cubic => 3,
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A kind of work. The counted ones come first, since they are the same on every run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    /// Basic blocks that were executed.
    Blocks,
    CopiedBytes,
    AllocatedBytes,
    /// Of CPU time.
    Nanoseconds,
}

/// The sizes at which a solution's work grew too fast.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Evidence {
    pub check: String,
    /// The params that grew.
    pub of: Vec<String>,
    pub arrangement: Arrangement,
    pub measure: Measure,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    pub n: u64,
    /// `None` if the solution ran out of time.
    pub work: Option<u64>,
    /// `None` if there is no reference to compare with.
    pub reference: Option<u64>,
}
