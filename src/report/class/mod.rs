//! A class's results, and what they become: the gradebook, a report for each learner, and a page.

mod attempt;
mod failure;
pub mod gradebook;
pub mod handback;
mod overview;
pub mod page;
mod pairing;
mod patterns;
mod record;
mod row;
mod summary;

pub use attempt::{Attempt, StoredModule};
pub use gradebook::{LEARNER_SEPARATOR, as_text};
pub use overview::{Adjustment, Column, Identity, Layout, Overview, Person};
pub use pairing::{Change, Doubt, DoubtCause, Pairing, Scaling};
pub use record::{Reason, Record, Relevance, Ungraded};
pub use row::Row;
pub use summary::{DROPPED_ADJUSTMENTS, Summary};

pub use super::failure::words::points as rounded;
