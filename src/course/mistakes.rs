//! A kata's known wrong answers, and the feedback at the top of each.

use std::fs;
use std::io::ErrorKind;
use std::path::PathBuf;

use super::discover::is_litter;
use super::read::unreadable;
use super::{FileDiagnostic, Kata, read_text};
use crate::language_id::Language;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MistakeFile {
    pub name: String,
    pub path: PathBuf,
    pub source: String,
    /// The opening comment, one line a paragraph with a blank line between them. Empty if there is none.
    pub feedback: String,
}

impl Kata {
    /// By name.
    pub fn mistakes(&self, language: Language) -> Result<Vec<MistakeFile>, FileDiagnostic> {
        let folder = self.folder.join("mistakes");
        let listing =
            fs::read_dir(&folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = match listing {
            Ok(paths) => paths,
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            Err(error) => return Err(unreadable(&folder, &error)),
        };
        paths.retain(|path| {
            Language::of_file(path) == Some(language) && !path.file_name().is_none_or(is_litter)
        });
        paths.sort();
        let read = |path: PathBuf| {
            let source = read_text(&path)?;
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            Ok(MistakeFile { name, feedback: unwrapped(&opening_comment(&source, language)), path, source })
        };
        paths.into_iter().map(read).collect()
    }
}

/// The lines of the comment that comes before any code, without their markers.
fn opening_comment(source: &str, language: Language) -> Vec<&str> {
    let (line_marker, decoration, pragma, open, close): (_, &[char], _, _, _) = match language {
        Language::Rust => ("//", &['/', '!', '*'], ("#![", "]"), "/*", "*/"),
        Language::Haskell => ("--", &['-'], ("{-#", "#-}"), "{-", "-}"),
    };
    let mut rest = source.trim_start();
    while let Some((_, after)) = rest.strip_prefix(pragma.0).and_then(|inside| inside.split_once(pragma.1)) {
        rest = after.trim_start();
    }
    let mut lines: Vec<_> = match rest.strip_prefix(open) {
        Some(inside) => {
            let mut lines = block(inside, open, close).lines();
            let first = lines.next().map(|line| line.trim_start_matches(decoration));
            let starred =
                lines.clone().all(|line| line.trim().is_empty() || line.trim_start().starts_with('*'));
            let others =
                lines.map(|line| if starred { line.trim_start().trim_start_matches('*') } else { line });
            first.into_iter().chain(others).collect()
        }
        None => {
            let commented = rest.lines().map_while(|line| line.trim_start().strip_prefix(line_marker));
            commented.map(|line| line.trim_start_matches(decoration)).collect()
        }
    };
    if let (Language::Haskell, Some(first)) = (language, lines.first_mut()) {
        *first = first.trim_start().trim_start_matches('|');
    }
    lines
}

/// Up to the marker that closes a block comment, which may have others inside.
fn block<'a>(inside: &'a str, open: &str, close: &str) -> &'a str {
    let balanced =
        |end: &usize| inside[..*end].matches(open).count() == inside[..*end].matches(close).count();
    &inside[..inside.match_indices(close).map(|(end, _)| end).take(100).find(balanced).unwrap_or(0)]
}

fn unwrapped(lines: &[&str]) -> String {
    let lines: Vec<_> = lines.iter().map(|line| line.trim()).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|paragraph| !paragraph.is_empty());
    paragraphs.map(|paragraph| paragraph.join(" ")).collect::<Vec<_>>().join("\n\n")
}
