//! Where in a solution's files something is.

use crate::grade::outcome::KataResult;
use crate::language::opens_definition;
use crate::source::FileId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pub file: FileId,
    /// From 1.
    pub line: usize,
    /// Counts characters from 1. `None` means the whole line.
    pub column: Option<usize>,
}

impl Location {
    pub const TOP: Location = Location { file: FileId::ROOT, line: 1, column: None };

    /// Nothing if there is no line.
    pub fn new(file: FileId, line: Option<usize>, column: Option<usize>) -> Option<Location> {
        Some(Location { file, line: line?, column })
    }

    /// The definition of the first of the call's names that the solution defines.
    pub fn of_called(result: &KataResult, call: &str) -> Option<Location> {
        let is_gap = |c: char| !c.is_alphanumeric() && !matches!(c, '_' | '\'');
        for name in call.split(is_gap).filter(|name| !name.is_empty()) {
            for file in (0..=result.modules.len()).map(FileId) {
                let mut lines = result.source_file(file).1.lines();
                if let Some(index) = lines.position(|line| opens_definition(result.language, line, name)) {
                    return Some(Location { file, line: index + 1, column: None });
                }
            }
        }
        None
    }

    /// The text of its line.
    pub fn text(self, result: &KataResult) -> Option<&str> {
        result.source_file(self.file).1.lines().nth(self.line.checked_sub(1)?)
    }

    /// The characters of its line that it means, from 0: the word at its column, or else all but the indentation.
    pub fn characters(self, result: &KataResult) -> std::ops::Range<usize> {
        let text = self.text(result).unwrap_or_default().trim_end();
        let Some(column) = self.column else {
            return text.chars().take_while(|c| c.is_whitespace()).count()..text.chars().count();
        };
        let start = column.saturating_sub(1);
        let word = text.chars().skip(start).take_while(|c| c.is_alphanumeric() || *c == '_');
        start..start + word.count().max(1)
    }
}
