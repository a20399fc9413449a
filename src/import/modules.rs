//! Gathers a crate's modules into one file, since a solution is one file.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use proc_macro2::TokenTree;
use serde_json::Value as Json;

use crate::course::test_functions::tokens::{Edits, for_each_level};
use crate::course::{FileDiagnostic, GIVEN_FOLDER, read_text};

const MARGIN: &str = "    ";
/// Links could otherwise lead round for ever.
const DEEPEST_MODULE: usize = 16;

#[derive(Default)]
pub struct Modules {
    /// Where the exercise says which files are the learner's: its `src/`, and those files.
    learners: Option<(PathBuf, Vec<PathBuf>)>,
    /// The modules that are not the learner's, by their paths in the kata's folder.
    pub given: BTreeMap<PathBuf, String>,
}

impl Modules {
    /// `config` is Exercism's, or null.
    pub fn new(folder: &Path, config: &Json) -> Modules {
        let listed = config["files"]["solution"].as_array();
        let files =
            listed.map(|files| files.iter().filter_map(Json::as_str).map(|file| folder.join(file)).collect());
        Modules { learners: files.map(|files| (folder.join("src"), files)), ..Modules::default() }
    }

    /// The root of a crate, with a body for each `mod name;` that is not given.
    pub fn gathered(&mut self, root: &Path) -> Result<String, FileDiagnostic> {
        let folder =
            self.learners.as_ref().map_or_else(|| root.with_file_name(""), |(source, _)| source.clone());
        self.gather(root, &folder, 0)
    }

    fn gather(&mut self, file: &Path, folder: &Path, depth: usize) -> Result<String, FileDiagnostic> {
        let (source, mut edits) = (read_text(file)?, Edits::default());
        for (name, semicolon) in declared(&source).into_iter().filter(|_| depth < DEEPEST_MODULE) {
            let places = [folder.join(format!("{name}.rs")), folder.join(&name).join("mod.rs")];
            let Some(module) = places.into_iter().find(|file| file.is_file()) else { continue };
            let body = self.gather(&module, &folder.join(&name), depth + 1)?;
            if depth == 0 && self.learners.as_ref().is_some_and(|(_, files)| !files.contains(&module)) {
                self.given.insert(Path::new(GIVEN_FOLDER).join(format!("{name}.rs")), body);
            } else {
                edits.replace(semicolon, format!(" {}", braced(&body)));
            }
        }
        Ok(edits.apply(&source))
    }
}

/// The name and the semicolon of each `mod name;` at the top level.
fn declared(source: &str) -> Vec<(String, Range<usize>)> {
    let mut found = Vec::new();
    for_each_level(source, |level| {
        let is_declaration =
            |at: &usize| level.depth == 0 && level.is_word(*at, "mod") && level.has_marks(at + 2, ";");
        let declarations = (0..level.tokens.len()).filter(is_declaration);
        found.extend(declarations.map(|at| (level.tokens[at + 1].to_string(), level.bytes(at + 2))));
    });
    found
}

pub fn braced(body: &str) -> String {
    let indented = with_lines(body.trim_end(), |line| match line.trim() {
        "" => line.to_owned(),
        _ => format!("{MARGIN}{line}"),
    });
    format!("{{\n{indented}\n}}")
}

/// The inverse of [`braced`], for the text between the braces.
pub fn unindented(body: &str) -> String {
    let unindent =
        |line: &str| line.strip_prefix(MARGIN).or(line.strip_prefix('\t')).unwrap_or(line).to_owned();
    with_lines(body, unindent).trim().to_owned() + "\n"
}

/// Leaves the lines that begin inside a string as they are.
fn with_lines(source: &str, change: impl Fn(&str) -> String) -> String {
    let mut literals = Vec::new();
    for_each_level(source, |level| {
        let tokens = level.tokens.iter().filter(|token| matches!(token, TokenTree::Literal(_)));
        literals.extend(tokens.map(|token| token.span().byte_range()));
    });
    let mut start = 0;
    let changed = source.split_inclusive('\n').map(|line| {
        let is_inside = literals.iter().any(|literal| literal.start < start && start < literal.end);
        start += line.len();
        if is_inside { line.to_owned() } else { change(line) }
    });
    changed.collect()
}
