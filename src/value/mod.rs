//! The plain data that cases are made of, and its types.

mod compare;
mod data;
mod parse_type;
mod plain;
pub mod shape;
mod show;
#[cfg(test)]
pub mod tests;
mod toml_form;
mod types;
pub mod wire;

pub use compare::Comparison;
pub use data::Value;
pub use plain::plain;
pub use show::{is_invisible, show, show_part};
pub use types::Type;
