//! What a language can tell about source code without a compiler.

use super::mutation::{Combined, Mutation};
use super::trace::Tracer;
use super::{CompilerMessage, Declaration, Skim, haskell, rust};
use crate::course::Check;
use crate::language_id::Language;
use crate::rules::facts::{Facts, Subject, Unanalysable};

/// Every method accepts any text. Call them on a thread that ends, for the parsers keep what they have read.
pub trait Frontend: Sync {
    fn facts(&self, subject: &Subject) -> Result<Facts, Unanalysable>;

    /// The pieces of a file that can be taken out one by one, outer ones first. `None` if it cannot be parsed,
    /// which the compiler's `errors` may tell.
    fn declarations(&self, text: &str, errors: &[CompilerMessage]) -> Option<Vec<Declaration>>;

    fn declares_anything(&self, text: &str) -> bool;

    /// Those of `names` that the text defines as functions.
    fn functions_among<'n>(&self, text: &str, names: Vec<&'n str>) -> Vec<&'n str>;

    fn skim(&self, text: &str) -> Skim;

    /// The functions, methods, macros and operators of the libraries that come with the compiler.
    fn library_names(&self) -> Vec<&'static str> {
        Vec::new()
    }

    fn tracer(&self) -> &dyn Tracer;

    /// The small changes that can be made to the text. Some may not compile.
    fn mutations(&self, _text: &str) -> Vec<Mutation> {
        Vec::new()
    }

    /// Several mutants as one program, where that saves builds.
    fn combine(&self, _text: &str, _: &[&Mutation], _: &[Check]) -> Option<Combined> {
        None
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
