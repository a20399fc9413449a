//! The differences between two lists of lines.

use std::time::{Duration, Instant};

use similar::DiffOp;
use similar::algorithms::{Capture, Compact, Replace, myers};

/// After this, `similar` settles for a coarser diff.
const DEADLINE: Duration = Duration::from_millis(200);

/// One algorithm for one type: with its choice of them, `similar` would be a tenth of all that is compiled.
pub fn diff(old: &[&str], new: &[&str]) -> Vec<DiffOp> {
    let mut changes = Compact::new(Replace::new(Capture::new()), old, new);
    let deadline = Some(Instant::now() + DEADLINE);
    let Ok(()) = myers::diff_deadline(&mut changes, old, 0..old.len(), new, 0..new.len(), deadline);
    changes.into_inner().into_inner().into_ops()
}
