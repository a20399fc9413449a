//! A class's results, and what they become: the gradebook, a report for each learner, and a page.

mod attempt;
pub mod gradebook;
pub mod handback;
pub mod page;
mod record;
mod summary;

pub use attempt::Attempt;
pub use record::{Overview, Reason, Record, Ungraded};
pub use summary::Summary;
