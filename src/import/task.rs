//! An exercise's words: its title, task and hints.

use std::path::Path;

use serde_json::Value as Json;

use crate::course::{FileDiagnostic, read_optional};
use crate::language::project::ImportNote;

/// Exercism's, in the order in which a learner reads them.
const DOCUMENTS: [&str; 4] = [
    ".docs/introduction.md",
    ".docs/introduction.append.md",
    ".docs/instructions.md",
    ".docs/instructions.append.md",
];
const READMES: [&str; 3] = ["README.md", "readme.md", "README"];
const HINTS: [&str; 2] = [".docs/hints.md", "HINTS.md"];
const FALLBACK: &str = "Complete the starter so that the tests pass. Its comments say what is asked.\n";

pub struct Task {
    pub title: String,
    pub text: String,
    pub hints: Vec<String>,
}

impl Task {
    /// `config` is Exercism's, or null.
    pub fn read(
        folder: &Path,
        id: &str,
        config: &Json,
        notes: &mut Vec<ImportNote>,
    ) -> Result<Task, FileDiagnostic> {
        let read = |names: &[&str]| -> Result<Vec<String>, FileDiagnostic> {
            let texts = names.iter().filter_map(|name| read_optional(&folder.join(name)).transpose());
            texts.filter(|text| !text.as_ref().is_ok_and(|text| text.trim().is_empty())).collect()
        };
        let mut texts = read(&DOCUMENTS)?;
        if texts.is_empty() {
            texts.extend(read(&READMES)?.into_iter().take(1));
        }
        if texts.is_empty() {
            notes.push(ImportNote::NoTask);
            texts.push(FALLBACK.to_owned());
        }
        texts.extend(credit(config));
        let texts: Vec<_> =
            texts.iter().map(|text| text.trim_start_matches("# Instructions append").trim()).collect();
        let hints = read(&HINTS)?.first().map(|text| hints(text)).unwrap_or_default();
        Ok(Task { title: title(id), text: texts.join("\n\n") + "\n", hints })
    }
}

fn title(id: &str) -> String {
    let words = id.trim_start_matches(|c: char| !c.is_alphabetic()).replace(['-', '_'], " ");
    let mut letters = if words.is_empty() { id.chars() } else { words.chars() };
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

fn credit(config: &Json) -> Option<String> {
    let authors: Vec<_> = config["authors"].as_array()?.iter().filter_map(Json::as_str).collect();
    let authors = (!authors.is_empty()).then(|| format!("Written for Exercism by {}.", authors.join(", ")));
    let source =
        ["source", "source_url"].into_iter().filter_map(|key| config[key].as_str().map(str::to_owned));
    let lines: Vec<_> = authors.into_iter().chain(source).collect();
    (!lines.is_empty()).then(|| format!("## Source\n\n{}", lines.join("\n")))
}

/// One for each section that has anything under its heading.
fn hints(markdown: &str) -> Vec<String> {
    let (mut sections, mut is_code) = (vec![(String::new(), String::new())], false);
    for line in markdown.lines() {
        is_code ^= line.trim_start().starts_with("```");
        match sections.last_mut() {
            Some((_, body)) if is_code || !line.starts_with('#') => body.extend([line, "\n"]),
            _ if line.starts_with("##") => {
                sections.push((format!("{}\n\n", line.trim_matches(['#', ' '])), String::new()))
            }
            _ => {}
        }
    }
    let filled = sections.into_iter().filter(|(_, body)| !body.trim().is_empty());
    filled.map(|(heading, body)| heading + body.trim()).collect()
}
