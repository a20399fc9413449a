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
        let source = match self {
            Language::Rust => include_str!("exercise/runs.rs"),
            Language::Haskell => include_str!("exercise/Runs.hs"),
        };
        source.replace("1000", &new_number())
    }

    /// The same with a beginner's type error.
    pub fn edited_slip(self) -> String {
        match self {
            Language::Rust => self.edited_answer().replace("vec![number]", "number"),
            Language::Haskell => self.edited_answer().replace("[number] :", "number :"),
        }
    }

    /// The same with a comparison that lets a run go on across a gap.
    pub fn edited_wrong_answer(self) -> String {
        self.edited_answer().replace("+ 1 ==", "+ 1 <=")
    }

    pub fn edited_constant(self) -> String {
        match self {
            Language::Rust => format!("pub const EDIT: i64 = {};\n", new_number()),
            Language::Haskell => format!("edit :: Int\nedit = {}\n", new_number()),
        }
    }
}

/// 1,000 lines of Haskell that nothing calls.
pub fn padding() -> String {
    (0..500).map(|number| format!("helper{number} :: Int -> Int\nhelper{number} x = x + 1\n")).collect()
}

fn new_number() -> String {
    static NEXT: AtomicU64 = AtomicU64::new(1001);
    NEXT.fetch_add(1, Ordering::Relaxed).to_string()
}
