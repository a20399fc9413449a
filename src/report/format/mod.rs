//! One file for each `--format`.

pub mod exercism;
pub mod github;
pub mod gradescope;
pub mod human;
pub mod json;
pub mod junit;
pub mod libtest;
pub mod short;
