//! Converts between byte offsets, and lines and columns.

use std::borrow::Cow;
use std::ops::{Range, RangeInclusive};

use super::{FileId, Position};

#[derive(Clone)]
pub struct LineIndex<'a> {
    text: Cow<'a, str>,
    /// The offset at which each line starts.
    starts: Vec<usize>,
}

impl<'a> LineIndex<'a> {
    pub fn new(text: impl Into<Cow<'a, str>>) -> LineIndex<'a> {
        let text = text.into();
        let after_line_ends = text.match_indices('\n').map(|(offset, _)| offset + 1);
        LineIndex { starts: [0].into_iter().chain(after_line_ends).collect(), text }
    }

    /// From 1.
    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|start| *start <= offset)
    }

    pub fn position(&self, file: FileId, offset: usize) -> Position {
        let line = self.line(offset);
        Position { file, line, column: self.text[self.starts[line - 1]..offset].chars().count() + 1 }
    }

    pub fn lines(&self, bytes: &Range<usize>) -> RangeInclusive<usize> {
        self.line(bytes.start)..=self.line(bytes.end.saturating_sub(1).max(bytes.start))
    }

    /// The bytes of a line, without its end. `None` if the text has no such line.
    pub fn bytes(&self, line: usize) -> Option<Range<usize>> {
        let start = *self.starts.get(line.checked_sub(1)?)?;
        Some(start..self.starts.get(line).map_or(self.text.len(), |next| next - 1))
    }

    /// The column counts characters from 1. One past the end of the line means its end.
    pub fn offset(&self, line: usize, column: usize) -> Option<usize> {
        let bytes = self.bytes(line)?;
        let within = self.text[bytes.clone()].char_indices().nth(column.saturating_sub(1));
        Some(within.map_or(bytes.end, |(offset, _)| bytes.start + offset))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_and_lines_agree() {
        let index = LineIndex::new("é = 1\n\nb");
        assert_eq!([0, 6, 7, 8].map(|offset| index.line(offset)), [1, 1, 2, 3]);
        assert_eq!([index.offset(1, 3), index.offset(2, 9), index.offset(4, 1)], [Some(3), Some(7), None]);
        assert_eq!(index.lines(&(0..7)), 1..=1);
    }
}
