//! A course on disk: its settings, its katas and the learner's solutions.

mod kata;
mod problem;

pub use kata::{Case, Check, Kata, Limits, Param, Track};
pub use problem::{Problem, Snippet};
