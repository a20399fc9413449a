//! The text behind the page's folds, with what answers share stored once: above all, the starter.

use std::collections::HashMap;

use maud::{Markup, Render, html};

use crate::report::text::{clip, plain_line};

const LONGEST_LINE: usize = 200;
/// A shorter line says too little about where in the store its neighbours are.
const SHORTEST_SOUGHT: usize = 16;

#[derive(Default)]
pub struct LineStore {
    lines: Vec<String>,
    /// Where each of the longer lines first stands.
    first: HashMap<String, usize>,
}

impl LineStore {
    /// Gives each line's index in the store. Lines that were stored together are found together again.
    pub fn add(&mut self, text: &str) -> Vec<usize> {
        let mut indices = Vec::<usize>::new();
        for line in text.lines().map(shown) {
            let next =
                indices.last().map(|last| last + 1).filter(|next| self.lines.get(*next) == Some(&line));
            let known = next.or_else(|| self.first.get(&line).copied());
            indices.push(known.unwrap_or(self.lines.len()));
            if known.is_none() {
                if line.len() >= SHORTEST_SOUGHT {
                    self.first.insert(line.clone(), self.lines.len());
                }
                self.lines.push(line);
            }
        }
        indices
    }
}

impl Render for LineStore {
    fn render(&self) -> Markup {
        html! { template #lines { (self.lines.join("\n")) } }
    }
}

/// A line as the page has it.
pub fn shown(line: &str) -> String {
    clip(&plain_line(&line.replace('\t', "    ")), LONGEST_LINE)
}

/// For the script: `0+431,977+2` is 431 lines from the first, and then two more.
pub fn runs(indices: &[usize]) -> String {
    let runs = indices.chunk_by(|a, b| a + 1 == *b).map(|run| format!("{}+{}", run[0], run.len()));
    runs.collect::<Vec<_>>().join(",")
}
