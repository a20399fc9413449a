//! The paths that start at a crate's root. They go by tokens, so those in macros count too.

use super::Syntax;
use crate::source::Edits;

/// Each path that starts with the word: its further steps, and where each of them ends.
pub fn paths_from<'a>(syntax: &Syntax<'a>, start: &str) -> Vec<(usize, Vec<(&'a str, usize)>)> {
    let mut paths = Vec::new();
    for (at, first) in syntax.tokens.iter().enumerate().filter(|(_, token)| token.text == start) {
        let steps = syntax.tokens[at + 1..].chunks_exact(2).take_while(|pair| pair[0].text == "::");
        let steps: Vec<_> = steps.map(|pair| (pair[1].text, pair[1].bytes().end)).collect();
        if !steps.is_empty() {
            paths.push((first.bytes().end, steps));
        }
    }
    paths
}

/// The code, for a crate whose root is that module. `start` is what it calls the crate.
pub fn rerooted(code: &str, start: &str, module: &[String]) -> String {
    if module.is_empty() {
        return code.to_owned();
    }
    let mut edits = Edits::default();
    for (after_start, steps) in paths_from(&Syntax::of(code), start) {
        if steps.iter().map(|(step, _)| *step).take(module.len()).eq(module) {
            let end = steps[module.len() - 1].1;
            // `use crate::a::b;` brought the module into scope under its name.
            let alias = if steps.len() == module.len() && code[end..].starts_with(';') {
                format!(" as {}", steps[module.len() - 1].0)
            } else {
                String::new()
            };
            edits.replace(after_start..end, alias);
        }
    }
    edits.apply(code)
}
