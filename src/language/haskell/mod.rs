//! Haskell solutions: GHCi interprets one beside a prebuilt harness package.

mod build;
mod calls;
mod diagnosis;
mod diagnostics;
mod discover;
mod exceptions;
mod facts;
mod ghci;
mod given;
mod interpreter;
mod lint;
mod mutants;
mod package;
mod packages;
mod process_reuse;
mod skim;
mod syntax;
mod trace;

pub use ghci::EXTENSIONS;

use super::installation::{Harness, Installation};
use super::libraries::LibraryCache;
use super::mutation::Mutation;
use super::{
    BuildError, Built, CompilerMessage, Declaration, Frontend, Job, NoToolchain, Prepared, Session, Skim,
    Toolchain,
};
use crate::cache::Cache;
use crate::course::{BuildSettings, Versions};
use crate::rules::facts::{Facts, Subject, Unanalysable};

pub struct Ghc {
    installation: Installation,
    harness: Harness,
    packages: LibraryCache,
}

impl Ghc {
    pub fn find(cache: &Cache, wanted: Versions) -> Result<Ghc, NoToolchain> {
        Ok(Ghc {
            installation: discover::find(cache, wanted)?,
            harness: Harness::new(cache),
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
        self.packages
            .get(&settings.packages, || packages::prepare(&self.installation, settings.packages.as_ref()))
    }

    fn build<'a>(&'a self, job: Job<'a>, session: &'a Session) -> Result<Built<'a>, BuildError> {
        build::build(self, job, session)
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

    fn declarations(&self, source: &str, errors: &[CompilerMessage]) -> Option<Vec<Declaration>> {
        syntax::declarations::of(source, errors)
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

    fn declares_anything(&self, source: &str) -> bool {
        syntax::lexer::lex(source).tokens.iter().any(|token| token.text == "=")
    }

    fn functions_among<'n>(&self, source: &str, names: Vec<&'n str>) -> Vec<&'n str> {
        let functions = names.into_iter().filter(|name| !name.starts_with(char::is_uppercase));
        facts::defined_among(source, functions).unwrap_or_default()
    }

    fn mutations(&self, source: &str) -> Vec<Mutation> {
        mutants::mutations(source)
    }
}
