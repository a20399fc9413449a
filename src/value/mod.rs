//! The plain data that cases are made of, and its types.

mod compare;
mod data;
pub mod deep_toml;
pub mod definition;
mod pairing;
mod parse_declared;
mod parse_type;
mod parts;
mod plain;
pub mod shape;
mod show;
mod stored;
#[cfg(test)]
pub mod tests;
mod toml_form;
mod typed;
mod types;
mod width;
pub mod wire;
mod words;

pub use compare::Comparison;
pub use data::{DEEPEST_VALUE, Data, Function, Tag, Value};
pub use plain::plain;
pub use show::{is_invisible, show, show_equations, show_part};
pub use typed::typed;
pub use types::{Constructor, Declared, Type, Types};
pub use width::Width;
pub use words::{label, ordinal};
