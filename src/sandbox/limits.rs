//! The limits that hold for every child, whatever its budget.

use std::time::Duration;

pub const MEGABYTE: u64 = 1 << 20;

/// How often a running child is looked at.
pub const TICK: Duration = Duration::from_millis(10);

/// Processes and threads together.
pub const MOST_TASKS: usize = 200;

pub const MOST_SCRATCH_FILES: usize = 1000;
pub const MOST_SCRATCH_BYTES: u64 = 256 * MEGABYTE;
