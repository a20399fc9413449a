//! The one way to change a text.

use std::cmp::Reverse;
use std::ops::Range;

/// Changes to a text, all in terms of its original offsets.
///
/// Of two that overlap, the one that starts first is applied, or else the longer, and the other is dropped.
/// Insertions at one place keep the order in which they were made, and come before a replacement there.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edits(Vec<Edit>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Edit {
    bytes: Range<usize>,
    text: String,
    keeps_lines: bool,
}

impl Edits {
    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(at..at, text);
    }

    pub fn replace(&mut self, bytes: Range<usize>, text: impl Into<String>) {
        self.0.push(Edit { bytes, text: text.into(), keeps_lines: false });
    }

    /// Blanks the bytes and writes `text` over their start. What follows keeps its line, and also its column
    /// if `text` fits.
    pub fn overwrite(&mut self, bytes: Range<usize>, text: impl Into<String>) {
        self.0.push(Edit { bytes, text: text.into(), keeps_lines: true });
    }

    pub fn blank(&mut self, bytes: Range<usize>) {
        self.overwrite(bytes, "");
    }

    pub fn starts(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|edit| edit.bytes.start)
    }

    pub fn apply(self, original: &str) -> String {
        self.apply_with_map(original).0
    }

    pub fn apply_with_map(mut self, original: &str) -> (String, OffsetMap) {
        self.0.sort_by_key(|edit| (edit.bytes.start, !edit.bytes.is_empty(), Reverse(edit.bytes.end)));
        let (mut edited, mut done, mut map) = (String::new(), 0, OffsetMap(Vec::new()));
        for Edit { bytes, text, keeps_lines } in self.0 {
            let (Some(kept), Some(old)) = (original.get(done..bytes.start), original.get(bytes.clone()))
            else {
                continue;
            };
            edited += kept;
            let start = edited.len();
            edited += &text;
            if keeps_lines {
                let first_line = old.chars().take_while(|c| *c != '\n').count();
                let uncovered = old.chars().skip(text.chars().count().min(first_line));
                edited.extend(uncovered.map(|c| if c.is_whitespace() { c } else { ' ' }));
            }
            done = bytes.end;
            map.0.push((start..edited.len(), bytes));
        }
        (edited + &original[done..], map)
    }
}

/// For each edit that was applied, the bytes that it made and those that it replaced.
#[derive(Clone)]
pub struct OffsetMap(Vec<(Range<usize>, Range<usize>)>);

impl OffsetMap {
    /// An offset in new text counts as one in the text that it replaced, or else just before it.
    pub fn original(&self, offset: usize) -> usize {
        match self.0.iter().rfind(|(new, _)| new.start <= offset) {
            None => offset,
            Some((new, old)) if offset >= new.end => old.end + (offset - new.end),
            Some((new, old)) => (old.start + (offset - new.start)).min(old.end.saturating_sub(1)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_outer_of_two_edits_wins_and_insertions_keep_their_order() {
        let mut edits = Edits::default();
        edits.replace(1..2, "inner");
        edits.replace(1..3, "X");
        edits.insert(1, "(");
        edits.insert(1, "[");
        edits.insert(3, ")");
        assert_eq!(edits.apply("abcd"), "a([X)d");
    }

    #[test]
    fn what_follows_an_overwritten_piece_keeps_its_place() {
        let mut edits = Edits::default();
        edits.overwrite(0..7, "x");
        assert_eq!(edits.apply("abc\ndéf g"), "x  \n  f g");
    }
}
