//! What the failing cases have in common.

mod pattern;
mod reading;

pub use pattern::of_failures;
pub use reading::{input_size, is_plain_call};
