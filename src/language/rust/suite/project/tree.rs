//! The files of a crate, with their unit tests taken out.

use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::course::{FileDiagnostic, read_text};
use crate::language::project::downwards;
use crate::language::rust::syntax::test_code::has_tests;
use crate::language::rust::syntax::{Kind as TokenKind, Syntax, modules};
use crate::language::{Declaration, Kind};
use crate::source::Edits;

/// Links could otherwise lead round for ever.
const MOST_FILES: usize = 2000;

#[derive(Clone, Default)]
pub struct Tree {
    /// The root first.
    pub files: Vec<File>,
    pub tests: Vec<UnitTests>,
}

#[derive(Clone)]
pub struct File {
    pub origin: PathBuf,
    /// Its path from the root's folder. Empty for the root.
    pub name: String,
    pub module: Vec<String>,
    pub text: String,
}

/// One module of tests, or one item that only tests need.
#[derive(Clone)]
pub struct UnitTests {
    pub origin: PathBuf,
    /// The module that it stood in.
    pub parent: Vec<String>,
    /// Its name, if it is a module. `code` is then what the module holds.
    pub name: Option<String>,
    pub code: String,
}

struct Loader<'a> {
    /// Where modules are looked for.
    folders: &'a [&'a Path],
    keeps_tests: bool,
    tree: Tree,
}

impl Tree {
    /// A module that is not beside the root is looked for in `other`.
    pub fn without_tests(root: &Path, other: &Path) -> Result<Tree, FileDiagnostic> {
        Loader { folders: &[&root.with_file_name(""), other], keeps_tests: false, tree: Tree::default() }
            .load(root)
    }

    pub fn whole(root: &Path) -> Result<Tree, FileDiagnostic> {
        Loader { folders: &[&root.with_file_name("")], keeps_tests: true, tree: Tree::default() }.load(root)
    }

    /// Its tests, apart from layout and comments.
    pub fn test_tokens(&self) -> Vec<&str> {
        self.tests.iter().flat_map(|tests| Syntax::of(&tests.code).tokens).map(|token| token.text).collect()
    }
}

impl Loader<'_> {
    fn load(mut self, root: &Path) -> Result<Tree, FileDiagnostic> {
        self.add(File {
            origin: root.to_owned(),
            name: String::new(),
            module: Vec::new(),
            text: read_text(root)?,
        })?;
        Ok(self.tree)
    }

    fn add(&mut self, file: File) -> Result<(), FileDiagnostic> {
        let (index, syntax) = (self.tree.files.len(), Syntax::of(&file.text));
        self.tree.files.push(file.clone());
        let requests =
            modules::requests(&file.text, Some(file.name.as_str()).filter(|name| !name.is_empty()));
        let (declarations, mut edits, mut taken_until) = (syntax.declarations(), Edits::default(), 0);
        for found in &declarations {
            let Some(parent) =
                modules_around(found, &declarations).filter(|_| found.bytes.start >= taken_until)
            else {
                continue;
            };
            let parent = [&file.module[..], &parent].concat();
            let name = found.type_names.first().filter(|_| found.kind == Kind::Module).cloned();
            let request = requests.iter().find(|(bytes, _)| Some(bytes) == found.name.as_ref());
            let inner = request.map(|(_, request)| self.find(&request.candidates)).transpose()?.flatten();
            let body = match (&inner, &name) {
                (Some((_, _, text)), _) => text.clone(),
                (None, Some(_)) => unindented(&syntax, body_of(&syntax, found)),
                (None, None) => textwrap::dedent(&file.text[found.bytes.clone()]),
            };
            let is_tests = match name {
                Some(_) => {
                    has_tests(&body)
                        && (syntax.is_for_tests(found) || (inner.is_some() && is_only_tests(&body)))
                }
                None => syntax.is_for_tests(found),
            };
            if is_tests && !self.keeps_tests {
                let origin = inner.map_or(file.origin.clone(), |(origin, ..)| origin);
                self.tree.tests.push(UnitTests { origin, parent, name, code: body });
                edits.replace(
                    file.text[..found.bytes.start].trim_end().len().max(taken_until)..found.bytes.end,
                    "",
                );
                taken_until = found.bytes.end;
            } else if let Some((origin, file_name, text)) =
                inner.filter(|_| self.tree.files.len() < MOST_FILES)
            {
                self.add(File {
                    origin,
                    name: file_name,
                    module: parent.into_iter().chain(name).collect(),
                    text,
                })?;
            }
        }
        self.tree.files[index].text = edits.apply(&file.text);
        Ok(())
    }

    /// The path, the name and the text of the first that exists.
    fn find(&self, candidates: &[String]) -> Result<Option<(PathBuf, String, String)>, FileDiagnostic> {
        for folder in self.folders {
            for name in candidates.iter().filter(|name| downwards(Path::new(name)).is_some()) {
                let file = folder.join(name);
                if file.is_file() && self.tree.files.iter().all(|known| known.origin != file) {
                    return Ok(Some((file.clone(), name.clone(), read_text(&file)?)));
                }
            }
        }
        Ok(None)
    }
}

/// The names of the inline modules that it stands in. `None` if it is part of another kind of item.
fn modules_around(found: &Declaration, all: &[Declaration]) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for outer in std::iter::successors(found.parent, |inner| all[*inner].parent).map(|index| &all[index]) {
        names.insert(0, outer.type_names.first().filter(|_| outer.kind == Kind::Module)?.clone());
    }
    Some(names)
}

fn body_of(syntax: &Syntax, module: &Declaration) -> Range<usize> {
    let open = syntax.tokens_in(&module.bytes).iter().find(|token| token.text == "{");
    let start = open.map_or(module.bytes.end, |open| open.bytes().end);
    start..start.max(module.bytes.end - 1)
}

fn is_only_tests(code: &str) -> bool {
    let syntax = Syntax::of(code);
    let mut top_level = syntax.declarations().into_iter().filter(|found| found.parent.is_none());
    top_level.all(|found| matches!(found.kind, Kind::Import | Kind::Other) || syntax.is_for_tests(&found))
}

/// Leaves the lines that begin inside a string as they are.
fn unindented(syntax: &Syntax, bytes: Range<usize>) -> String {
    let strings: Vec<_> =
        syntax.tokens_in(&bytes).iter().filter(|token| token.kind == TokenKind::String).collect();
    let (mut text, mut start) = (String::new(), bytes.start);
    for line in syntax.text[bytes].split_inclusive('\n') {
        let is_inside = strings.iter().any(|string| string.offset < start && start < string.bytes().end);
        text += if is_inside {
            line
        } else {
            line.strip_prefix("    ").or(line.strip_prefix('\t')).unwrap_or(line)
        };
        start += line.len();
    }
    text.trim().to_owned() + "\n"
}

/// The one file that holds all unit tests of a module.
pub fn joined(all: &[&UnitTests]) -> String {
    if let [UnitTests { name: Some(_), code, .. }] = all {
        return code.clone();
    }
    let item = |tests: &&UnitTests| match &tests.name {
        Some(name) => format!("\nmod {name} {{\n{}}}\n", tests.code),
        None => format!("\n{}\n", tests.code.trim()),
    };
    all.iter().map(item).fold("use super::*;\n".to_owned(), |text, item| text + &item)
}
