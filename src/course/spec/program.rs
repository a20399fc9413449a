//! Validates what a case says about a program: its files, its streams and how it ends.

use std::path::Path;

use toml::Value as Toml;

use super::place::{Place, SpecError, suggest};
use super::raw::RawCase;
use super::raw_program::RawTurn;
use crate::course::text::whole_text_regex;
use crate::course::{Case, Check, DATA_FOLDER, Dialogue, Text};

const TEXT_FORMS: [&str; 3] = ["words", "contains", "regex"];
const LONGEST_REGEX: usize = 4000;
const MOST_FILES: usize = 100;
/// File systems allow 255 bytes in a name.
const LONGEST_PATH: usize = 200;

/// A case that holds only those keys.
pub fn validate(place: &Place, raw: &RawCase, check: &Check) -> Result<Case, SpecError> {
    if let Some(index) = raw.args.iter().position(|argument| argument.contains('\0')) {
        return Err(place
            .key("args")
            .index(index)
            .flaw("an argument cannot hold a NUL character", "remove it"));
    }
    refuse_rivals(place, raw, check)?;
    check_paths(&place.key("files"), raw.files.keys().collect())?;
    check_paths(&place.key("expected_files"), raw.expected_files.keys().collect())?;
    let stream = |key, toml: &Option<Toml>| toml.as_ref().map(|toml| text(&place.key(key), toml)).transpose();
    let mut case = Case {
        stdin: raw.stdin.clone(),
        args: raw.args.clone(),
        files: raw.files.clone().into_iter().collect(),
        stdout: stream("stdout", &raw.stdout)?,
        stderr: stream("stderr", &raw.stderr)?,
        ..Case::default()
    };
    for (path, toml) in &raw.expected_files {
        case.expected_files.insert(path.clone(), text(&place.key("expected_files").key(path), toml)?);
    }
    if let Some(code) = raw.exit_code {
        let out_of_range =
            |_| place.key("exit_code").flaw(format!("{code} is no exit code"), "give a number from 0 to 255");
        case.exit_code = Some(u8::try_from(code).map_err(out_of_range)?);
    }
    if let Some(turns) = &raw.dialogue {
        case.dialogue = Some(dialogue(&place.key("dialogue"), turns)?);
    }
    Ok(case)
}

/// Two keys cannot both say what a stream holds.
fn refuse_rivals(place: &Place, raw: &RawCase, check: &Check) -> Result<(), SpecError> {
    let (has_stdin, has_dialogue, has_source) =
        (raw.stdin.is_some(), raw.dialogue.is_some(), check.stdin_from.is_some());
    let (key, rival) = if has_dialogue && has_stdin {
        ("stdin", "`dialogue`")
    } else if has_dialogue && raw.stdout.is_some() {
        ("stdout", "`dialogue`")
    } else if has_source && (has_stdin || has_dialogue) {
        (if has_stdin { "stdin" } else { "dialogue" }, "the check's `stdin_from`")
    } else {
        return Ok(());
    };
    Err(place.key(key).key_flaw(format!("{rival} takes the place of `{key}`"), "remove one of the two"))
}

fn check_paths(table: &Place, paths: Vec<&String>) -> Result<(), SpecError> {
    if paths.len() > MOST_FILES {
        let help = format!("put the files that all cases read in the kata's {DATA_FOLDER}/ folder");
        return Err(table.key_flaw(format!("a case names at most {MOST_FILES} files here"), help));
    }
    for path in &paths {
        let is_plain = |name: &str| !["", ".", ".."].contains(&name) && !name.contains(['\\', ':', '\0']);
        if !path.split('/').all(is_plain) || path.len() > LONGEST_PATH {
            return Err(table.key(path).key_flaw(
                format!("`{}` is no path inside the case's folder", path.escape_debug()),
                format!("write it like \"in.txt\" or \"logs/day.txt\", with no `..`, in at most {LONGEST_PATH} bytes"),
            ));
        }
        if let Some(inner) = paths.iter().find(|other| *other != path && Path::new(other).starts_with(path)) {
            let message = format!("`{path}` cannot be a file, since `{inner}` lies in it");
            return Err(table.key(path).key_flaw(message, "rename one of the two"));
        }
    }
    Ok(())
}

fn text(place: &Place, toml: &Toml) -> Result<Text, SpecError> {
    let (form, content) = match toml {
        Toml::String(text) => return Ok(Text::Exact(text.clone())),
        Toml::Table(table) if let [entry] = Vec::from_iter(table)[..] => entry,
        _ => {
            return Err(place.flaw(
                "a text is a string, or a table with one key",
                "write \"text\", { words = \"a b\" }, { contains = [\"a\", \"b\"] } or { regex = 'a.*' }; quote a file name that has a dot",
            ));
        }
    };
    let place = place.key(form);
    let string = || {
        let text = content.as_str().map(str::to_owned);
        text.ok_or_else(|| place.flaw(format!("`{form}` takes a string"), "put it in quotes"))
    };
    match form.as_str() {
        "words" => Ok(Text::Words { words: string()? }),
        "regex" => regex(&place, string()?),
        "contains" => {
            match content.clone().try_into::<Vec<String>>() {
                Ok(contains) if !contains.is_empty() => Ok(Text::Contains { contains }),
                _ => Err(place
                    .flaw("`contains` takes a list of one or more strings", "write it like [\"a\", \"b\"]")),
            }
        }
        _ => {
            Err(place
                .key_flaw(format!("unknown key `{form}`"), suggest(form, &TEXT_FORMS, "forms of a text")))
        }
    }
}

fn regex(place: &Place, regex: String) -> Result<Text, SpecError> {
    let too_large =
        |limit: String| place.flaw(format!("the regex is {limit}"), "shorten it, or repeat less with `{n}`");
    if regex.chars().count() > LONGEST_REGEX {
        return Err(too_large(format!("longer than {LONGEST_REGEX} characters")));
    }
    match whole_text_regex(&regex) {
        Ok(_) => Ok(Text::Regex { regex }),
        Err(regex::Error::CompiledTooBig(bytes)) => {
            Err(too_large(format!("over {} MB once compiled", bytes >> 20)))
        }
        Err(error) => {
            // The lines before the last repeat the regex.
            let said = error.to_string();
            let cause = said.lines().last().unwrap_or_default().trim_start_matches("error: ");
            let help =
                "put a backslash before a sign that stands for itself, and the regex in 'single quotes'";
            Err(place.flaw(format!("this is not a valid regex: {cause}"), help))
        }
    }
}

/// Where an `out` is left out, nothing may be printed.
fn dialogue(list: &Place, turns: &[RawTurn]) -> Result<Dialogue, SpecError> {
    const FORM: &str = "write turns like { out = \"Name? \" }, { in = \"Ann\" }";
    if turns.is_empty() {
        return Err(list.flaw("the dialogue is empty", FORM));
    }
    let (mut printed, mut typed) = (Vec::new(), Vec::new());
    let silence = || Text::Exact(String::new());
    for (index, turn) in turns.iter().enumerate() {
        let place = list.index(index);
        match (&turn.out, &turn.typed) {
            (Some(_), None) if printed.len() > typed.len() => {
                return Err(place.flaw(
                    "two `out`s follow each other",
                    "join them: an `out` is all that is printed before a read",
                ));
            }
            (Some(toml), None) => printed.push(text(&place.key("out"), toml)?),
            (None, Some(line)) if line.contains('\n') => {
                return Err(place
                    .key("in")
                    .flaw("an `in` is one line, without its line end", "give each line an `in` of its own"));
            }
            (None, Some(line)) => {
                typed.push(line.clone());
                printed.resize_with(typed.len(), silence);
            }
            _ => return Err(place.flaw("a turn has either `out` or `in`", FORM)),
        }
    }
    printed.resize_with(typed.len() + 1, silence);
    Ok(Dialogue { printed, typed })
}
