//! Rust solutions.

mod facts;
