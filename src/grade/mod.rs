//! Plans, runs and judges solutions, and produces a report of plain data.

pub mod outcome;
