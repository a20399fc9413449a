//! The plain data that cases are made of, and its types.

mod compare;
mod data;
mod plain;
mod show;
mod types;

pub use compare::Comparison;
pub use data::Value;
pub use plain::plain;
pub use show::{is_invisible, show, show_part};
pub use types::Type;
