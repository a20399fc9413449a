//! Parses a versioned TOML file, and rewords the parser's complaints for an instructor.

use std::ops::Range;
use std::path::Path;

use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue, Deserializer};

use super::place::suggest;
use super::{FORMAT, misplaced};
use crate::course::{FileDiagnostic, read_text};
use crate::language_id::Language;
use crate::value::deep_toml::Shallow;

/// Room for the deepest value: a map takes two levels of TOML.
const DEEPEST_TOML: usize = 100;

/// Serde's words for types, and ours.
const TYPE_WORDS: [(&str, &str); 7] = [
    ("a sequence", "a list"),
    ("a map", "a table"),
    ("a boolean", "true or false"),
    ("u64", "a whole number from 0 up"),
    ("u32", "a whole number from 0 up"),
    ("i64", "a whole number"),
    ("f64", "a number"),
];

/// Words from other graders and from habit, and the keys that they stand for.
const SYNONYMS: &[(&str, &str)] = &[
    ("output", "expected"),
    ("result", "expected"),
    ("tests", "cases"),
    ("test", "check"),
    ("name", "title"),
    ("timeout", "time_ms"),
    ("timeout_ms", "time_ms"),
    ("time_limit", "time_ms"),
    ("memory", "memory_mb"),
    ("memory_limit", "memory_mb"),
    ("secret", "hidden"),
    ("min", "range"),
    ("max", "range"),
    ("unique", "distinct"),
    ("version", "format"),
    ("precondition", "requires"),
    ("checker", "accepts"),
    ("exit", "exit_code"),
    ("status", "exit_code"),
    ("input", "in"),
    ("output", "out"),
];

pub fn parse<T: DeserializeOwned>(file: &Path, text: &str) -> Result<T, FileDiagnostic> {
    let located = |error: &toml::de::Error, (message, help): (String, String)| {
        FileDiagnostic::new(file, message, help).at(text, error.span().unwrap_or(0..0))
    };
    let shallow = Shallow::of(text);
    let table = shallow.parse().map_err(|error| located(&error, syntax_error(&error, text)))?;
    if let Some(span) = too_deep(table.get_ref()) {
        let (message, help) = nested_too_deeply();
        return Err(FileDiagnostic::new(file, message, help).at(text, span));
    }
    // A newer format may have keys that this version does not know, so it is refused first.
    if let Some(format) = table.get_ref().get("format")
        && let Some(number) = format.get_ref().as_integer()
    {
        let (message, help) = match i128::from_str_radix(number.as_str(), number.radix()) {
            Ok(known) if known == i128::from(FORMAT) => (None, ""),
            Ok(..=0) => (Some(format!("there is no format {number}")), "write `format = 1`"),
            _ => (
                Some(format!("format {number} is newer than this grader, which reads format {FORMAT}")),
                "upgrade grader to a newer version",
            ),
        };
        if let Some(message) = message {
            return Err(FileDiagnostic::new(file, message, help).at(text, format.span()));
        }
    }
    T::deserialize(Deserializer::from(table)).map_err(|error| {
        let unknown = unknown_key(&error, file, text);
        located(&error, unknown.unwrap_or_else(|| data_error(error.message())))
    })
}

fn unknown_key(error: &toml::de::Error, file: &Path, text: &str) -> Option<(String, String)> {
    let message = error.message().strip_prefix("unknown field")?;
    let quoted: Vec<_> = message.split('`').skip(1).step_by(2).collect();
    let (key, known) = quoted.split_first()?;
    let mut synonyms = SYNONYMS.iter().filter(|(word, _)| word == key).map(|(_, meant)| *meant);
    let synonym = synonyms.clone().find(|meant| known.contains(meant)).or(synonyms.next());
    let unknown = format!("unknown key `{key}`");
    if let Some(meant) = synonym.filter(|meant| known.contains(meant)) {
        return Some((unknown, format!("did you mean `{meant}`?")));
    }
    let document = DeValue::Table(DeTable::parse(text).ok()?.into_inner());
    let table = way_to(&document, &error.span().unwrap_or_default()).unwrap_or_default();
    Some(if let Some(help) = misplaced::help(file, key, &table) {
        (format!("the key `{key}` is in the wrong place"), help)
    } else if let Some((meant, help)) =
        synonym.and_then(|meant| Some((meant, misplaced::help(file, meant, &table)?)))
    {
        (unknown, format!("did you mean `{meant}`? {help}"))
    } else {
        (unknown, suggest(key, known, "keys allowed here"))
    })
}

/// Points a problem with a kata.toml at the call that is meant, if the file has it.
pub fn at_call(problem: FileDiagnostic, is_meant: impl Fn(&str) -> bool) -> FileDiagnostic {
    let text = read_text(&problem.file).unwrap_or_default();
    let document = DeValue::Table(DeTable::parse_recoverable(&text).0.into_inner());
    let mut pending = vec![&document];
    while let Some(value) = pending.pop() {
        pending.extend(value.as_array().into_iter().flatten().rev().map(Spanned::get_ref));
        for (key, inner) in value.as_table().into_iter().flatten() {
            let is_call = Language::ALL.iter().any(|language| key.get_ref() == language.id());
            if is_call && inner.get_ref().as_str().is_some_and(&is_meant) {
                return problem.at(&text, inner.span());
            }
            pending.push(inner.get_ref());
        }
    }
    problem
}

/// The names of the tables around the key that has the span.
fn way_to<'a>(value: &'a DeValue, span: &Range<usize>) -> Option<Vec<&'a str>> {
    match value {
        DeValue::Array(items) => items.iter().find_map(|item| way_to(item.get_ref(), span)),
        DeValue::Table(table) => table.iter().find_map(|(key, inner)| match key.span() == *span {
            true => Some(Vec::new()),
            false => Some([vec![key.get_ref().as_ref()], way_to(inner.get_ref(), span)?].concat()),
        }),
        _ => None,
    }
}

/// The parser bounds brackets and dotted keys each on their own, and together they go thousands deep.
fn too_deep(table: &DeTable) -> Option<Range<usize>> {
    let mut level: Vec<&Spanned<DeValue>> = table.values().collect();
    for _ in 0..DEEPEST_TOML {
        for value in std::mem::take(&mut level) {
            match value.get_ref() {
                DeValue::Table(table) => level.extend(table.values()),
                DeValue::Array(items) => level.extend(items.iter()),
                _ => {}
            }
        }
    }
    level.first().map(|value| value.span())
}

fn nested_too_deeply() -> (String, String) {
    ("this is nested too deeply".to_owned(), "build the value in the call".to_owned())
}

fn syntax_error(error: &toml::de::Error, text: &str) -> (String, String) {
    let message = error.message();
    let before = text.get(..error.span().map_or(0, |span| span.start)).unwrap_or_default();
    let line = text.lines().nth(before.matches('\n').count()).unwrap_or_default();
    let help = if message.contains("recurs") {
        return nested_too_deeply();
    } else if line.contains(['“', '”', '‘', '’']) {
        "replace the curly quotes with straight ones"
    } else if line.contains('\u{A0}') {
        "replace the no-break spaces on this line with ordinary ones"
    } else if ["<<<<<<<", "=======", ">>>>>>>"].iter().any(|marker| line.starts_with(marker)) {
        "resolve the merge conflict"
    } else if line.starts_with("```") {
        "remove the Markdown fences around the text"
    } else if message.contains("dotted key") && ["rust.", "haskell."].iter().any(|key| line.starts_with(key))
    {
        "in a check that key is the call; this line belongs at the top of the file, above the first line in [brackets]"
    } else if message.contains("escape") {
        "double the backslash, or put the text in 'single quotes', where backslashes are plain"
    } else if message.contains("duplicate") {
        "remove one of the two; each check starts with `[[check]]`, in double brackets"
    } else {
        "look for a missing quote, comma or bracket here or just before"
    };
    (format!("this is not valid TOML: {message}"), help.to_owned())
}

fn data_error(message: &str) -> (String, String) {
    let quoted: Vec<_> = message.split('`').skip(1).step_by(2).collect();
    match quoted.as_slice() {
        [name, known @ ..] if message.starts_with("unknown variant") => {
            (format!("unknown language `{name}`"), suggest(name, known, "languages"))
        }
        ["format"] if message.starts_with("missing field") => {
            ("the key `format` is missing".to_owned(), format!("start the file with `format = {FORMAT}`"))
        }
        _ => wrong_type(message).unwrap_or_else(|| {
            (message.to_owned(), "correct the value; `grader schema` describes every key".to_owned())
        }),
    }
}

fn wrong_type(message: &str) -> Option<(String, String)> {
    let rest = message.strip_prefix("invalid type: ").or_else(|| message.strip_prefix("invalid value: "))?;
    let (found, wanted) = rest.rsplit_once(", expected ")?;
    let wanted = TYPE_WORDS.iter().find(|(theirs, _)| *theirs == wanted).map_or(wanted, |(_, ours)| ours);
    let (found, help) = match (found, wanted) {
        ("map", "a list") => {
            ("a table", "put it in a list, [{ .. }], or double its header's brackets, as in [[check]]")
        }
        ("map", _) => ("a table", ""),
        ("sequence", _) => ("a list", ""),
        (_, "a list") => (found, "put it in square brackets"),
        (_, "a string") => (found, "put it in quotes"),
        (_, "a table") => (found, "write it like { key = value }"),
        _ if found.starts_with("string") => (found, "write it without quotes"),
        _ => (found, ""),
    };
    let help = if help.is_empty() { format!("write {wanted} here") } else { help.to_owned() };
    Some((format!("expected {wanted}, found {found}"), help))
}
