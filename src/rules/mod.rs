//! The rule vocabulary, judged over language-neutral facts.

pub mod facts;
