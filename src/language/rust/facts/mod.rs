//! Facts for the rules, from Rust source.
