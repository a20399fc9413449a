//! Tells what a Haskell starter has ready from what it leaves to write.

use crate::language::haskell::syntax::Syntax;
use crate::language::{Kind, Names};

/// With the fields, and the methods of classes.
pub fn constructors(text: &str) -> Names {
    let types = Syntax::of(text).declarations().into_iter().filter(|found| found.kind == Kind::Type);
    types.flat_map(|found| found.names).collect()
}

pub fn is_stub(function: &str) -> bool {
    let words: Vec<_> = Syntax::of(function).tokens.iter().map(|token| token.text).collect();
    let mut bodies = words.windows(2).filter(|pair| pair[0] == "=").map(|pair| pair[1]);
    words.contains(&"undefined")
        || bodies.all(|first| matches!(first, "error" | "todo") || first.starts_with('_'))
}
