//! The answer to the kata `runs` that every tool is given.

use std::sync::atomic::{AtomicU64, Ordering};

#[derive(Clone, Copy)]
pub enum Language {
    Rust,
    Haskell,
}

impl Language {
    pub fn extension(self) -> &'static str {
        match self {
            Language::Rust => "rs",
            Language::Haskell => "hs",
        }
    }

    /// A right answer that no tool has seen: a constant that the code computes with is new.
    pub fn edited_answer(self) -> String {
        static SHIFT: AtomicU64 = AtomicU64::new(1001);
        let source = match self {
            Language::Rust => include_str!("exercise/runs.rs"),
            Language::Haskell => include_str!("exercise/Runs.hs"),
        };
        source.replace("1000", &SHIFT.fetch_add(1, Ordering::Relaxed).to_string())
    }
}
