//! Where in a solution's files something is.

use std::collections::HashMap;
use std::ops::Range;

use crate::grade::outcome::KataResult;
use crate::language::{Kind, frontend};
use crate::parallel::isolated;
use crate::source::{FileId, LineIndex};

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
        let frontend = frontend(result.language);
        let find = || {
            let mut definitions = HashMap::new();
            for file in (0..=result.modules.len()).map(FileId) {
                let text = result.source_file(file).1;
                let lines = LineIndex::new(text);
                for found in frontend.declarations(text) {
                    let line = lines.line(found.name.unwrap_or(found.bytes).start);
                    // In Haskell a definition begins with its signature.
                    if matches!(found.kind, Kind::Function | Kind::Constant | Kind::Annotation) {
                        for name in found.names {
                            definitions.entry(name).or_insert(Location { file, line, column: None });
                        }
                    }
                }
            }
            frontend.tokens(call).into_iter().find_map(|token| definitions.get(token).copied())
        };
        isolated(find).ok().flatten()
    }

    /// The text of its line.
    pub fn text(self, result: &KataResult) -> Option<&str> {
        result.source_file(self.file).1.lines().nth(self.line.checked_sub(1)?)
    }

    /// The characters of its line that it means, from 0: the word at its column, or else all but the indentation.
    pub fn characters(self, result: &KataResult) -> Range<usize> {
        let text = self.text(result).unwrap_or_default().trim_end();
        let Some(column) = self.column else {
            return text.chars().take_while(|c| c.is_whitespace()).count()..text.chars().count();
        };
        let start = column.saturating_sub(1);
        let word = text.chars().skip(start).take_while(|c| c.is_alphanumeric() || *c == '_');
        start..start + word.count().max(1)
    }
}
