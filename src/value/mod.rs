//! The plain data that cases are made of, and its types.

mod compare;
mod data;
mod types;

pub use compare::Comparison;
pub use data::Value;
pub use types::Type;
