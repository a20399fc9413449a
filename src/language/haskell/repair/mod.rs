//! Searches for the small edit that mends a Haskell solution, and puts GHC's complaint in plain words.

mod arguments;
mod arity;
mod brackets;
mod chain;
mod complaint;
mod indentation;
mod joins;
mod names;
mod recursion;
mod scene;
mod screen;
mod signatures;
mod types;

use std::sync::LazyLock;

use super::notes::code::Code;
use super::{Ghc, notes};
use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::lex;
use crate::language::notes::clues::Stage;
use crate::language::notes::families::{self, Family};
use crate::language::notes::{
    Allowance, Proof, Repairer, Suspicion, Symptoms, nearest_first, single_changes,
};
use crate::language::{BuildError, CompilerMessage, Job, Session};

static FAMILIES: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families::read(&[
        include_str!("habits.toml"),
        include_str!("edits.toml"),
        include_str!("translations.toml"),
    ])
});

impl Repairer for Ghc {
    fn suspicions(&self, job: &Job, symptoms: &Symptoms) -> Vec<Suspicion> {
        let (tokens, syntax) = (lex(job.source.root()).tokens, Syntax::parse(job.source.root()).ok());
        let code = syntax.as_ref().map(|syntax| Code::new(job.source.root(), syntax, symptoms));
        let known = notes::suspicions(job.source.root(), code.as_ref(), symptoms);
        if let Symptoms::Misfit(mismatch) = symptoms {
            return [known, signatures::misfit(job, mismatch)].concat();
        }
        let scene = scene::of(job, &tokens, code.as_ref(), symptoms);
        let (mut repairs, translation) = families::suspicions(&FAMILIES, &scene);
        if symptoms.compiles() && translation.is_some() && !scene.is_only_wrong() {
            return [known, Vec::from_iter(translation)].concat();
        }
        let mut first = Vec::new();
        if let Some(code) = code.as_ref().filter(|_| matches!(scene.stage, Stage::Names | Stage::Types)) {
            first.extend(arity::suspicions(code, &scene));
        }
        if let Some(code) = code.as_ref().filter(|_| scene.stage >= Stage::Types) {
            first.extend(joins::suspicions(code, &scene).into_iter().filter(|_| scene.stage == Stage::Types));
            if symptoms.compiles() {
                first.extend(recursion::suspicions(code, &scene));
            }
            first.extend(brackets::suspicions(code, &scene));
            first.extend(arguments::suspicions(code, &scene));
            repairs.extend(arguments::long_shots(code, &scene));
        }
        repairs.extend(indentation::suspicions(&tokens, &scene));
        if scene.stage == Stage::Names {
            first.extend(names::imports(job.source.root(), &tokens, &scene));
            repairs.extend(names::misspellings(&tokens, &scene));
        }
        if symptoms.compiles() {
            repairs.extend(single_changes(job.source.root(), super::mutants::mutations(job.source.root())));
        }
        first.extend(repairs);
        first.extend(signatures::suspicions(job, &scene));
        nearest_first(&mut first, symptoms);
        // What needs every case to pass is the least likely, and is the first to be cut.
        first.sort_by_key(|suspicion| suspicion.proof == Proof::Passes);
        let unbalanced = Vec::from_iter(indentation::unbalanced(&tokens, &scene));
        [known, unbalanced, first, Vec::from_iter(translation)].concat()
    }

    fn screen(
        &self,
        job: Job,
        sources: &[&str],
        session: &Session,
    ) -> Result<Vec<Vec<CompilerMessage>>, BuildError> {
        screen::screen(self, job, sources, session)
    }

    fn allowance(&self) -> Allowance {
        Allowance { batch: 12, screened: 240, built: 24 }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_families_are_well_formed() {
        super::families::assert_well_formed(&super::FAMILIES, &["types", "class", "type", "use"]);
    }
}
