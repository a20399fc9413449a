//! What a language can tell about source code without a compiler.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::answers::AnswerReader;
use super::editor::Answer;
use super::modules::ModuleRequest;
use super::mutation::{Combined, Mutation};
use super::names::Names;
use super::test_suite::SuiteReader;
use super::trace::Tracer;
use super::{CompilerMessage, Declaration, Job, Kind, Mismatch, Skim, Standalone, haskell, rust};
use crate::course::{BuildSettings, Check, FileDiagnostic, NewFiles};
use crate::language_id::Language;
use crate::rules::facts::{Facts, Subject, Unanalysable};

/// Every method accepts any text. Call them on a thread that ends, for the parsers keep what they have read.
pub trait Frontend: Sync {
    fn facts(&self, subject: &Subject) -> Result<Facts, Unanalysable>;

    /// Each before those in it.
    fn declarations(&self, text: &str) -> Vec<Declaration>;

    /// The spelling of each token. Comments are none.
    fn tokens<'t>(&self, text: &'t str) -> Vec<&'t str>;

    /// Every name that is written outside strings and comments.
    fn mentioned(&self, text: &str) -> Names;

    /// The offset in `text` of the code that is at fault, where that is not the place that the error points at.
    fn culprit(&self, _text: &str, _error: &CompilerMessage) -> Option<usize> {
        None
    }

    /// What the kata needs for a check's call, or else for its support file.
    fn mismatch(&self, job: &Job, check: Option<&Check>, missing: Vec<String>) -> Mismatch;

    /// The call that gives a `requires` or an `accepts` the type `result<(), string>`.
    fn ruling(&self, condition: &str) -> String;

    /// What can stand in for the solution beside the job's calls, which are conditions. The likeliest first.
    fn standalone(&self, job: &Job) -> Vec<Standalone>;

    /// How a program shows a prompt that has no line end.
    fn flush_statement(&self) -> &'static str;

    /// The modules that the text asks for. `file` is its own name as a module, or `None` for a root.
    fn module_requests(&self, _text: &str, _file: Option<&str>) -> Vec<ModuleRequest> {
        Vec::new()
    }

    /// The folder in which the compiler would look for the modules of a root file.
    fn source_folder(&self, root: &Path, _text: &str) -> PathBuf {
        root.parent().unwrap_or(root).to_owned()
    }

    /// A file that was written for a larger project, with its paths as they must be where it is built alone.
    fn detached(&self, text: &str, _: &BuildSettings) -> String {
        text.to_owned()
    }

    fn declares_anything(&self, text: &str) -> bool {
        self.declarations(text)
            .iter()
            .any(|found| found.defines_names() && found.all_names().next().is_some())
    }

    /// Those of `names` that the text defines as functions.
    fn functions_among<'n>(&self, text: &str, mut names: Vec<&'n str>) -> Vec<&'n str> {
        let declarations = self.declarations(text);
        names.retain(|name| {
            declarations.iter().any(|it| it.kind == Kind::Function && it.names.contains(*name))
        });
        names
    }

    /// Each function's name, and the text of its signature.
    fn signatures(&self, text: &str) -> Vec<(String, String)>;

    /// The values that the text's types declare.
    fn constructors(&self, text: &str) -> Names;

    /// Whether the text of a starter's function is plainly left for the learner to write.
    fn is_stub(&self, function: &str) -> bool;

    fn skim(&self, text: &str) -> Skim;

    /// The functions, methods, macros and operators of the libraries that come with the compiler.
    fn library_names(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// The bytes of each comment.
    fn comments(&self, text: &str) -> Vec<Range<usize>>;

    /// Whether the compiler heeds this comment.
    fn is_pragma(&self, _comment: &str) -> bool {
        false
    }

    fn answers(&self) -> &dyn AnswerReader;

    fn suites(&self) -> &dyn SuiteReader;

    fn tracer(&self) -> &dyn Tracer;

    fn meter(&self) -> &dyn super::growth::Meter;

    /// The small changes that can be made to the text. Some may not compile.
    fn mutations(&self, _text: &str) -> Vec<Mutation> {
        Vec::new()
    }

    /// Several mutants as one program, where that saves builds.
    fn combine(&self, _text: &str, _: &[&Mutation], _: &[Check]) -> Option<Combined> {
        None
    }

    /// What an editor's tools need in a learner's folder, to read the solutions as they are graded.
    fn project_files(&self, _: &[Answer]) -> Result<NewFiles, FileDiagnostic> {
        Ok(NewFiles::default())
    }

    /// Whether the compiler stays running between builds, in a [`super::Session`].
    fn has_warm_compiler(&self) -> bool {
        false
    }
}

pub fn frontend(language: Language) -> &'static dyn Frontend {
    match language {
        Language::Rust => &rust::Rust,
        Language::Haskell => &haskell::Haskell,
    }
}
