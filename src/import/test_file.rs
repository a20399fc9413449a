//! Makes one tests.rs of an exercise's unit tests and its files under `tests/`.

use std::path::{Path, PathBuf};

use super::modules::{Modules, braced, unindented};
use super::note::Note;
use super::unit_tests::{test_items, without_tests};
use crate::course::test_functions::tokens::{Edits, for_each_level};
use crate::course::test_functions::{crate_name, find_tests};
use crate::course::{FileDiagnostic, is_litter};

pub struct TestFile<'a> {
    folder: &'a Path,
    /// What the exercise's tests call its crate, and what the kata's will.
    old_name: Option<&'a str>,
    new_name: String,
    pieces: Vec<Piece>,
}

/// A module of tests.
struct Piece {
    name: String,
    origin: PathBuf,
    code: String,
}

impl<'a> TestFile<'a> {
    pub fn new(folder: &'a Path, id: &str, old_name: Option<&'a str>) -> TestFile<'a> {
        let new_name = crate_name(id).unwrap_or_else(|| "crate".to_owned());
        TestFile { folder, old_name, new_name, pieces: Vec::new() }
    }

    /// Returns the starter without its unit tests.
    pub fn take_from_starter(&mut self, file: &Path, source: &str, notes: &mut Vec<Note>) -> String {
        let items = test_items(source);
        let loose = items.iter().filter(|item| item.module.is_none());
        let loose: String = loose.map(|item| format!("\n{}\n", &source[item.whole.clone()])).collect();
        for (name, inside) in items.into_iter().filter_map(|item| item.module) {
            self.pieces.push(Piece { name, origin: file.to_owned(), code: unindented(&source[inside]) });
        }
        match self.pieces.first_mut() {
            _ if loose.is_empty() => {}
            Some(first) => first.code += &loose,
            None => {
                let code = format!("use super::*;\n{loose}");
                self.pieces.push(Piece { name: "unit".to_owned(), origin: file.to_owned(), code });
            }
        }
        let starter = without_tests(source);
        for_each_level(&starter, |level| {
            for at in
                (1..level.tokens.len()).filter(|at| level.depth == 0 && level.module_before(*at).is_some())
            {
                let has_tests = starter[level.bytes(at)].contains("#[test]");
                notes.extend(has_tests.then(|| Note::InnerTests(level.tokens[at - 1].to_string())));
            }
        });
        starter
    }

    pub fn take_from_folder(&mut self) -> Result<(), FileDiagnostic> {
        let entries = self.folder.join("tests").read_dir().into_iter().flatten().flatten();
        let mut paths: Vec<_> =
            entries.filter(|entry| !is_litter(&entry.file_name())).map(|entry| entry.path()).collect();
        paths.sort();
        for path in paths {
            let name = path.file_stem().unwrap_or_default().to_string_lossy();
            let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
            let origin = if path.is_dir() { path.join("main.rs") } else { path };
            if origin.is_file() && origin.extension().is_some_and(|extension| extension == "rs") {
                let code = self.as_module(&Modules::default().gathered(&origin)?);
                self.pieces.push(Piece { name, origin, code });
            }
        }
        Ok(())
    }

    /// The file, and how many tests it has.
    pub fn finish(self, exercise: &Path, notes: &mut Vec<Note>) -> Result<(String, usize), FileDiagnostic> {
        let (mut kept, mut count) = (Vec::new(), 0);
        for piece in &self.pieces {
            match self.runnable(piece, notes) {
                Ok((_, 0)) => {}
                Ok((code, tests)) => {
                    kept.push((piece.name.clone(), code));
                    count += tests;
                }
                Err(problem) => {
                    let file = piece.origin.strip_prefix(self.folder).unwrap_or(&piece.origin);
                    notes.push(Note::TestsRefused(file.to_owned(), problem));
                }
            }
        }
        let refusal = notes
            .iter()
            .find_map(|note| if let Note::TestsRefused(_, why) = note { Some(why) } else { None });
        match (&kept[..], refusal) {
            ([], Some(why)) => Err(FileDiagnostic::new(&why.file, &why.message, &why.help)),
            ([], None) => {
                let help = "add a `#[test]` function, or write the kata with `grader new`";
                Err(FileDiagnostic::new(
                    exercise,
                    "the exercise has no tests, so any answer would pass",
                    help,
                ))
            }
            ([(_, code)], _) => Ok((code.clone(), count)),
            _ => Ok((self.side_by_side(&kept), count)),
        }
    }

    /// The piece without the tests that could not pass here, and how many are left.
    fn runnable(&self, piece: &Piece, notes: &mut Vec<Note>) -> Result<(String, usize), FileDiagnostic> {
        let found = find_tests(&piece.origin, &piece.code)?;
        for note in found.switched_off.into_iter().map(Note::SwitchedOff) {
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
        let (mut edits, mut count) = (Edits::default(), 0);
        for test in found.tests {
            match test.whole.and_then(|whole| Some((self.file_named_in(&piece.code[whole.clone()])?, whole)))
            {
                Some((file, whole)) => {
                    edits.replace(whole, "");
                    notes.push(Note::ReadsFile { test: test.name, file });
                }
                None => count += 1,
            }
        }
        let is_needless =
            |line: &&str| line.trim().starts_with("use pretty_assertions::") && line.trim().ends_with(';');
        let code: String =
            edits.apply(&piece.code).split_inclusive('\n').filter(|line| !is_needless(line)).collect();
        Ok((code.replace("pretty_assertions::", ""), count))
    }

    /// A test runs in an empty folder.
    fn file_named_in(&self, test: &str) -> Option<String> {
        let mut found = None;
        for_each_level(test, |level| {
            let strings =
                level.tokens.iter().filter_map(|token| syn::parse2::<syn::LitStr>(token.clone().into()).ok());
            let is_file = |path: &String| {
                Path::new(path).is_relative()
                    && ["", "tests", "src"].iter().any(|within| self.folder.join(within).join(path).is_file())
            };
            found = found.take().or(strings.map(|string| string.value()).find(is_file));
        });
        found
    }

    /// A file under `tests/` was a crate of its own, and the solution another.
    fn as_module(&self, source: &str) -> String {
        let mut edits = Edits::default();
        for_each_level(source, |level| {
            for at in (0..level.tokens.len()).filter(|at| level.is_unqualified(*at)) {
                let (starts_path, before) = (level.has_marks(at + 1, "::"), at.wrapping_sub(1));
                if starts_path && level.is_word(at, "crate") {
                    let way = vec!["super"; level.modules].join("::");
                    edits.replace(level.bytes(at), if way.is_empty() { "self" } else { &way });
                } else if self.old_name.is_some_and(|name| level.is_word(at, name)) {
                    let is_extern = at >= 2 && level.is_word(before, "crate");
                    if starts_path {
                        edits.replace(level.bytes(at), self.new_name.as_str());
                    } else if is_extern || level.is_word(before, "use") {
                        let start = level.bytes(at - 1 - usize::from(is_extern)).start;
                        let alias = if level.is_word(at + 1, "as") { "" } else { " as _" };
                        edits.replace(start..level.bytes(at).end, format!("use crate{alias}"));
                    }
                }
            }
        });
        edits.apply(source)
    }

    /// Each in a module of its own, one level further from the solution than it was.
    fn side_by_side(&self, pieces: &[(String, String)]) -> String {
        let mut names = vec![self.new_name.clone()];
        let module = |(name, code): &(String, String)| {
            let mut name = if crate_name(name).is_some() { name.clone() } else { format!("test_{name}") };
            while names.contains(&name) {
                name += "_tests";
            }
            names.push(name.clone());
            let mut edits = Edits::default();
            for_each_level(code, |level| {
                let leaves =
                    |at: &usize| (0..=level.modules).all(|step| level.is_word(at + 3 * step, "super"));
                for at in (0..level.tokens.len()).filter(|at| level.is_unqualified(*at)).filter(leaves) {
                    edits.replace(level.bytes(at).start..level.bytes(at + 3 * level.modules).end, "crate");
                }
            });
            format!("mod {name} {}\n", braced(&edits.apply(code)))
        };
        pieces.iter().map(module).collect::<Vec<_>>().join("\n")
    }
}
