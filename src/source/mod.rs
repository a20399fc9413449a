//! A solution's files, places in them, and changes to them. It knows no language.

mod edits;
mod line_index;

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

pub use edits::{Edits, OffsetMap};
pub use line_index::LineIndex;

/// One of a solution's files, by its place among them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct FileId(pub usize);

impl FileId {
    pub const ROOT: FileId = FileId(0);

    pub fn is_root(&self) -> bool {
        *self == FileId::ROOT
    }
}

/// Lines and columns count from 1, and a column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Position {
    #[serde(default)]
    pub file: FileId,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Position = Position::in_root(1, 1);

    pub const fn in_root(line: usize, column: usize) -> Position {
        Position { file: FileId::ROOT, line, column }
    }
}

/// A solution: its root file, and the modules of the author's that it reaches.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Source {
    root: String,
    modules: Vec<Module>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Module {
    /// Where a compiler looks for it, with forward slashes: `math/mod.rs`, `Data/Queue.hs`.
    pub name: String,
    /// Where it was read from.
    pub file: PathBuf,
    pub text: String,
}

impl Source {
    pub const fn new(root: String, modules: Vec<Module>) -> Source {
        Source { root, modules }
    }

    /// A solution of one file.
    pub fn single(text: impl Into<String>) -> Source {
        Source::new(text.into(), Vec::new())
    }

    pub fn add(&mut self, module: Module) {
        self.modules.push(module);
    }

    pub fn root(&self) -> &str {
        &self.root
    }

    pub fn modules(&self) -> &[Module] {
        &self.modules
    }

    /// `None` for the root.
    pub fn module(&self, file: FileId) -> Option<&Module> {
        self.modules.get(file.0.checked_sub(1)?)
    }

    pub fn find_module(&self, name: &str) -> Option<FileId> {
        self.modules.iter().position(|module| module.name == name).map(|index| FileId(index + 1))
    }

    pub fn text(&self, file: FileId) -> &str {
        self.module(file).map_or(&self.root, |module| &module.text)
    }

    /// The root first.
    pub fn files(&self) -> impl Iterator<Item = (FileId, &str)> {
        (0..=self.modules.len()).map(|index| (FileId(index), self.text(FileId(index))))
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.files().map(|(_, text)| text)
    }

    /// A copy in which one file has another text.
    pub fn with_text(&self, file: FileId, text: impl Into<String>) -> Source {
        let mut copy = self.clone();
        match file.0.checked_sub(1) {
            Some(index) => copy.modules[index].text = text.into(),
            None => copy.root = text.into(),
        }
        copy
    }

    /// With every file's text changed.
    pub fn map(mut self, change: impl Fn(&str) -> String) -> Source {
        self.root = change(&self.root);
        self.modules.iter_mut().for_each(|module| module.text = change(&module.text));
        self
    }

    pub fn with_root(&self, text: impl Into<String>) -> Source {
        self.with_text(FileId::ROOT, text)
    }
}
