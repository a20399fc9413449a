//! What each language supplies: builds, runs and facts.

pub mod answers;
mod declaration;
mod declared;
mod diagnosis;
pub mod editor;
mod frontend;
pub mod growth;
mod haskell;
pub mod inspection;
mod installation;
mod libraries;
pub mod lint;
pub mod modules;
mod mutation;
mod names;
mod outcome;
mod parsing;
mod program;
pub mod project;
pub mod provided;
mod rust;
mod session;
mod skim;
pub mod test_suite;
pub mod trace;
mod version;

use std::io;

pub use declaration::{Declaration, Kind, StandIn, needed_by};
pub use diagnosis::misfit::is_alike;
pub use diagnosis::{Allowance, Candidate, Proof, Repairer, Runs, Symptoms};
pub use frontend::{Frontend, frontend};
pub use installation::Installation;
pub use libraries::Prepared;
pub use mutation::Mutation;
pub use names::{Names, words};
pub use outcome::{
    Blame, BuildFailure, CompilerMessage, Fault, Mismatch, Note, SOLUTION_FILE, UNDECLARED_PACKAGE,
    placeholder,
};
pub use program::{Program, Run, Standalone};
pub use session::Session;
pub use skim::Skim;

use crate::cache::Cache;
use crate::course::test_suite::{ListedTest, TestSuite};
use crate::course::{BuildSettings, Check, DataFile, FileDiagnostic, GivenFile, Limits, Part, Versions};
use crate::language_id::Language;
use crate::rules::{Inspection, Rule};
use crate::source::Source;

/// A language's compiler, as found on this machine.
pub trait Toolchain: Repairer + Send + Sync {
    fn installation(&self) -> &Installation;

    /// Finds or builds the crates or packages that the settings name. No learner's code runs.
    fn libraries(&self, settings: &BuildSettings) -> Prepared;

    /// Compiles a solution with the kata's calls, confined.
    fn build<'a>(&'a self, job: Job<'a>, session: &'a Session) -> Result<Built<'a>, BuildError>;

    /// The tests of the job's suite, as its framework lists them with the job's solution.
    fn list_tests(&self, _: Job, _: &Session) -> Result<Vec<ListedTest>, test_suite::ListError> {
        Ok(Vec::new())
    }

    fn lint(&self, job: &Job, session: &Session) -> lint::Linting;

    /// For a solution that builds.
    fn inspect(&self, inspection: Inspection, job: &Job, session: &Session) -> inspection::Remarks;
}

pub struct NoToolchain {
    /// With the versions that would do, if another was found.
    pub program: String,
    /// How to install it.
    pub install: String,
}

pub fn find_toolchain(
    language: Language,
    wanted: Versions,
    cache: &Cache,
) -> Result<Box<dyn Toolchain>, NoToolchain> {
    Ok(match language {
        Language::Rust => Box::new(rust::Rustc::find(cache, wanted)?),
        Language::Haskell => Box::new(haskell::Ghc::find(cache, wanted)?),
    })
}

/// All that a build depends on.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub language: Language,
    pub source: &'a Source,
    pub checks: &'a [Check],
    /// Empty unless the kata is a sheet.
    pub parts: &'a [Part],
    pub support: Option<&'a str>,
    pub given: &'a [GivenFile],
    pub data: &'a [DataFile],
    pub settings: &'a BuildSettings,
    /// The starter, or else the reference: it shows which names are the learner's to define.
    pub model: Option<&'a str>,
    /// Its source is empty if the kata has none.
    pub starter: provided::Starter<'a>,
    pub rules: &'a [Rule],
    /// Whether the facts must tell which methods each call reaches.
    pub needs_reach: bool,
    /// Whether the source is a copy of a sheet, with its broken code set aside.
    pub has_stand_ins: bool,
    /// Whether the built code must count its work, for a [`growth::Meter`].
    pub is_metered: bool,
    pub limits: Limits,
}

impl<'a> Job<'a> {
    /// An empty solution to no kata.
    pub fn empty(language: Language) -> Job<'static> {
        static USUAL: BuildSettings = BuildSettings::USUAL;
        static EMPTY: Source = Source::new(String::new(), Vec::new());
        Job {
            language,
            source: &EMPTY,
            checks: &[],
            parts: &[],
            support: None,
            given: &[],
            data: &[],
            settings: &USUAL,
            model: None,
            starter: provided::Starter { source: &EMPTY, checks: &[] },
            rules: &[],
            needs_reach: false,
            has_stand_ins: false,
            is_metered: false,
            limits: Limits::default(),
        }
    }

    /// The solution's files, and then the kata's code.
    pub fn code(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.source.texts().chain(self.kata_code())
    }

    /// The support code, the tests and the calls.
    pub fn kata_code(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let beside = self.support.into_iter().chain(self.suite().into_iter().flat_map(TestSuite::texts));
        beside.chain(self.calls().map(|(_, _, call)| call))
    }

    /// The names in the calls, and in the support code and tests that serve them.
    pub fn mentioned_by_kata(&self) -> Names {
        let beside = self.support_with_tests();
        let code = beside.as_deref().into_iter().chain(self.calls().map(|(_, _, call)| call));
        code.flat_map(|code| self.frontend().mentioned(code)).collect()
    }

    pub fn frontend(&self) -> &'static dyn Frontend {
        frontend(self.language)
    }

    /// The checks that have a call in the language, each with its index and that call.
    pub fn calls(&self) -> impl Iterator<Item = (usize, &'a Check, &'a str)> + use<'a> {
        let language = self.language;
        let checks = self.checks.iter().enumerate();
        checks.filter_map(move |(index, check)| Some((index, check, check.calls.get(&language)?.as_str())))
    }
}

pub struct Built<'a> {
    pub program: Program<'a>,
    pub warnings: Vec<CompilerMessage>,
    /// For [`Subject::compiler_dump`].
    pub dump: Option<String>,
}

pub enum BuildError {
    /// As far as the compiler can tell, the solution is at fault.
    Failed(BuildFailure, Vec<CompilerMessage>),
    /// A call or the support file could not compile with any solution. This is the compiler's message.
    BrokenKata(String),
    Tool(ToolError),
}

/// What is neither the solution's doing nor the kata's.
#[derive(Clone, Debug, thiserror::Error)]
pub enum ToolError {
    #[error("grading was cancelled")]
    Cancelled,
    #[error("{0}")]
    Internal(String),
}

impl From<io::Error> for ToolError {
    fn from(error: io::Error) -> ToolError {
        ToolError::Internal(error.to_string())
    }
}

impl From<FileDiagnostic> for ToolError {
    fn from(problem: FileDiagnostic) -> ToolError {
        ToolError::Internal(problem.to_string())
    }
}

impl<T: Into<ToolError>> From<T> for BuildError {
    fn from(trouble: T) -> BuildError {
        BuildError::Tool(trouble.into())
    }
}
