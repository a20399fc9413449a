//! Haskell solutions: GHCi interprets one beside a prebuilt harness package.

mod answers;
mod build;
mod calls;
mod diagnosis;
mod diagnostics;
mod discover;
mod editor;
mod exceptions;
mod facts;
mod ghci;
mod given;
mod growth;
mod inspection;
mod interpreter;
mod lint;
mod mutants;
mod package;
mod packages;
mod process_reuse;
mod skim;
mod suite;
mod syntax;
mod trace;

use std::path::{Path, PathBuf};

pub use ghci::EXTENSIONS;

use self::syntax::Syntax;
use self::syntax::header::Import;
use super::Mismatch;
use super::editor::Answer;
use super::installation::{Harness, Installation};
use super::libraries::LibraryCache;
use super::modules::ModuleRequest;
use super::mutation::Mutation;
use super::names::Names;
use super::test_suite::{ListError, SuiteReader};
use super::{
    BuildError, Built, CompilerMessage, Declaration, Frontend, Job, NoToolchain, Prepared, Session, Skim,
    Toolchain,
};
use crate::cache::Cache;
use crate::course::test_suite::ListedTest;
use crate::course::{BuildSettings, Check, FileDiagnostic, NewFiles, Versions};
use crate::rules::Inspection;
use crate::rules::facts::{Facts, Subject, Unanalysable};

pub struct Ghc {
    installation: Installation,
    harness: Harness,
    drivers: suite::Drivers,
    packages: LibraryCache,
}

impl Ghc {
    pub fn find(cache: &Cache, wanted: Versions) -> Result<Ghc, NoToolchain> {
        Ok(Ghc {
            installation: discover::find(cache, wanted)?,
            harness: Harness::new(cache),
            drivers: suite::Drivers::default(),
            packages: LibraryCache::default(),
        })
    }

    /// Tells the compiler proper what its wrapper script would have.
    fn libraries_flag(&self) -> String {
        format!("-B{}", self.installation.libraries.display())
    }
}

impl Toolchain for Ghc {
    fn installation(&self) -> &Installation {
        &self.installation
    }

    fn libraries(&self, settings: &BuildSettings) -> Prepared {
        self.packages.get(&(&settings.packages, &settings.extensions), || {
            packages::prepare(&self.installation, settings)
        })
    }

    fn build<'a>(&'a self, job: Job<'a>, session: &'a Session) -> Result<Built<'a>, BuildError> {
        build::build(self, job, session)
    }

    fn inspect(&self, inspection: Inspection, job: &Job, session: &Session) -> super::inspection::Remarks {
        inspection::inspect(self, inspection, job, session)
    }

    fn list_tests(&self, job: Job, session: &Session) -> Result<Vec<ListedTest>, ListError> {
        suite::list_tests(self, job, session)
    }

    fn lint(&self, job: &Job, session: &Session) -> super::lint::Linting {
        lint::lint(job, session)
    }
}

pub struct Haskell;

impl Frontend for Haskell {
    fn facts(&self, subject: &Subject) -> Result<Facts, Unanalysable> {
        facts::extract(subject)
    }

    fn declarations(&self, text: &str) -> Vec<Declaration> {
        Syntax::of(text).declarations()
    }

    fn tokens<'t>(&self, text: &'t str) -> Vec<&'t str> {
        Syntax::of(text).tokens.iter().map(|token| token.text).collect()
    }

    fn mentioned(&self, text: &str) -> Names {
        Syntax::of(text).mentioned()
    }

    fn mismatch(&self, job: &Job, check: Option<&Check>, missing: Vec<String>) -> Mismatch {
        calls::mismatch(job, check, missing)
    }

    fn ruling(&self, condition: &str) -> String {
        calls::conditions::ruling(condition)
    }

    fn standalone(&self, job: &Job) -> Vec<super::Standalone> {
        calls::conditions::standalone(job)
    }

    fn flush_statement(&self) -> &'static str {
        "hFlush stdout"
    }

    /// GHC notices that a declaration is unfinished at the start of the next one.
    fn culprit(&self, text: &str, error: &CompilerMessage) -> Option<usize> {
        let is_unfinished = error.summary.contains("possibly incorrect indentation or mismatched brackets");
        let before =
            Syntax::of(text).tokens.into_iter().rfind(|token| token.offset < error.complaint.bytes.start);
        before.filter(|_| is_unfinished).map(|token| token.offset)
    }

    fn module_requests(&self, text: &str, _: Option<&str>) -> Vec<ModuleRequest> {
        let request = |import: Import| ModuleRequest {
            module: Some(import.module.to_owned()),
            candidates: ["hs", "lhs"]
                .map(|ending| format!("{}.{ending}", import.module.replace('.', "/")))
                .into(),
        };
        Syntax::of(text).imports().into_iter().map(request).collect()
    }

    /// `src` for `src/Data/Queue.hs`, if that is the module `Data.Queue`.
    fn source_folder(&self, root: &Path, text: &str) -> PathBuf {
        let beside = root.parent().unwrap_or(root);
        if !beside.file_name().is_some_and(|name| name.to_string_lossy().starts_with(char::is_uppercase)) {
            return beside.to_owned();
        }
        let qualifier =
            Syntax::of(text).header().module.rsplit_once('.').map_or("", |(qualifier, _)| qualifier);
        let steps: PathBuf = qualifier.split('.').collect();
        let above = beside.ancestors().nth(steps.components().count()).filter(|_| beside.ends_with(&steps));
        above.unwrap_or(beside).to_owned()
    }

    fn signatures(&self, text: &str) -> Vec<(String, String)> {
        Syntax::of(text).signatures()
    }

    fn constructors(&self, text: &str) -> Names {
        inspection::constructors(text)
    }

    fn is_stub(&self, function: &str) -> bool {
        inspection::is_stub(function)
    }

    fn meter(&self) -> &dyn super::growth::Meter {
        &growth::HaskellMeter
    }

    fn project_files(&self, answers: &[Answer]) -> Result<NewFiles, FileDiagnostic> {
        editor::project_files(answers)
    }

    fn comments(&self, text: &str) -> Vec<std::ops::Range<usize>> {
        Syntax::of(text).comments
    }

    fn is_pragma(&self, comment: &str) -> bool {
        comment.starts_with("{-#") || comment.starts_with('#')
    }

    fn answers(&self) -> &dyn super::answers::AnswerReader {
        &answers::HaskellAnswers
    }

    fn suites(&self) -> &dyn SuiteReader {
        &suite::HaskellSuites
    }

    fn tracer(&self) -> &dyn super::trace::Tracer {
        &trace::HaskellTracer
    }

    fn skim(&self, source: &str) -> Skim {
        skim::skim(source)
    }

    fn library_names(&self) -> Vec<&'static str> {
        include_str!("library_names.txt").split_ascii_whitespace().collect()
    }

    fn has_warm_compiler(&self) -> bool {
        true
    }

    fn mutations(&self, source: &str) -> Vec<Mutation> {
        mutants::mutations(source)
    }
}
