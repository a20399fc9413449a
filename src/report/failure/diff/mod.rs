//! Shows how a result differs from the expected one.

mod fold;
mod lines;
mod locate;
mod place;
mod sides;
mod tree;
mod unordered;
mod values;

pub use fold::shortened;
pub use lines::diff_lines;
pub use tree::drawn;
pub use values::{diff_values, expected_panic, first_difference};

/// A label, and the lines that stand beside it.
pub type Row = (&'static str, String);

#[cfg(test)]
mod tests;
