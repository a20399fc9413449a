//! Files and places as the protocol names them: by URI, from 0, and in UTF-16 code units.

use std::path::{Path, PathBuf};

use lsp_types::{Position, Range, Uri};
use percent_encoding::percent_decode_str;

use crate::grade::outcome::KataResult;
use crate::language_id::is_literate;
use crate::report::failure::location::Location;
use crate::report::text::paths;

/// The file that a message is about. A command has it as its first argument.
pub fn file_of_message(params: &serde_json::Value) -> Option<PathBuf> {
    file_of(params["textDocument"]["uri"].as_str().or(params["arguments"][0].as_str())?)
}

fn file_of(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let path = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest);
    let path = percent_decode_str(path).decode_utf8().ok()?;
    // A drive's letter follows a slash.
    let path = if cfg!(windows) { path.trim_start_matches('/') } else { &path };
    Some(PathBuf::from(path)).filter(|path| path.is_absolute())
}

pub fn uri_of(file: &Path) -> Option<Uri> {
    paths::url(file).parse().ok()
}

pub fn whole_line(line: u32) -> Range {
    Range::new(Position::new(line, 0), Position::new(line.saturating_add(1), 0))
}

pub fn range_of(location: Location, result: &KataResult) -> Range {
    let line = location.line.saturating_sub(1) as u32;
    // Literate code is graded without its margin, so its columns are not the editor's.
    if result.source_file(location.file).0.is_some_and(is_literate) {
        return whole_line(line);
    }
    let (text, characters) = (location.text(result).unwrap_or_default(), location.characters(result));
    let position = |count| Position::new(line, text.chars().take(count).map(|c| c.len_utf16() as u32).sum());
    Range::new(position(characters.start), position(characters.end))
}

/// The name at a position, and where it starts and ends.
pub fn name_at(text: &str, position: Position) -> Option<(&str, Range)> {
    let is_gap = |c: char| !c.is_alphanumeric() && !matches!(c, '_' | '\'');
    let line = text.lines().nth(position.line as usize)?;
    let mut start = 0;
    for piece in line.split_inclusive(is_gap) {
        let name = piece.trim_end_matches(is_gap);
        let end = start + length(name);
        if (start..=end).contains(&position.character) && !name.is_empty() {
            return Some((
                name,
                Range::new(Position::new(position.line, start), Position::new(position.line, end)),
            ));
        }
        start += length(piece);
    }
    None
}

fn length(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}
