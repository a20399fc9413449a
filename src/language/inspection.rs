//! What the compiler and its tools say of a solution, for the rules that only they can judge.

use super::lint::NoLints;
use super::{Job, Names};
use crate::source::{FileId, Position};

#[derive(Clone, Debug)]
pub struct Remark {
    pub position: Position,
    pub kind: RemarkKind,
}

#[derive(Clone, Debug)]
pub enum RemarkKind {
    /// A warning or a lint, in the tool's words.
    Said(String),
    /// With the lines that the formatter would write there, which may be none.
    Unformatted(String),
    /// The function no longer has this signature of the starter's.
    Narrowed {
        name: String,
        signature: String,
    },
    Removed {
        name: String,
    },
}

pub type Remarks = Result<Vec<Remark>, NoLints>;

/// Each of the starter's files, with the solution's file of that name.
pub(super) fn files_from_starter<'a>(job: &Job<'a>) -> Vec<(&'a str, FileId)> {
    let starter = job.starter.source;
    let modules = starter.modules().iter();
    let kept =
        modules.filter_map(|module| Some((module.text.as_str(), job.source.find_module(&module.name)?)));
    [(starter.root(), FileId::ROOT)].into_iter().chain(kept).collect()
}

/// For the starter's functions that a file lacks. One that the kata calls fails its own part, and no other.
pub(super) fn removed(job: &Job, file: FileId, mut names: Names) -> Vec<Remark> {
    let called = Job { checks: job.starter.checks, ..*job }.mentioned_by_kata();
    names.retain(|name| !called.contains(name) && name != "main");
    let position = Position { file, ..Position::START };
    names.into_iter().map(|name| Remark { position, kind: RemarkKind::Removed { name } }).collect()
}
