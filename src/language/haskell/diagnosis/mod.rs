//! Searches for the small edit that mends a Haskell solution, and puts GHC's complaint in plain words.

mod actions;
mod arguments;
mod arity;
mod brackets;
mod chain;
mod classic;
mod clauses;
mod code;
mod complaint;
mod context;
mod endless;
mod indentation;
mod joins;
mod layout;
mod lists;
mod names;
mod recursion;
mod screen;
mod signatures;
mod types;
mod unmatched;

use std::sync::LazyLock;

use self::code::Code;
use super::Ghc;
use crate::language::diagnosis::complaint::Stage;
use crate::language::diagnosis::rules::{self, RepairRule};
use crate::language::diagnosis::{
    Allowance, Candidate, Proof, Repairer, Symptoms, nearest_first, single_changes,
};
use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::lex;
use crate::language::{BuildError, CompilerMessage, Job, Session};

static RULES: LazyLock<Vec<RepairRule>> = LazyLock::new(|| {
    rules::read(&[include_str!("habits.toml"), include_str!("edits.toml"), include_str!("translations.toml")])
});

impl Repairer for Ghc {
    fn candidates(&self, job: &Job, symptoms: &Symptoms) -> Vec<Candidate> {
        let (tokens, syntax) = (lex(job.source.root()).tokens, Syntax::parse(job.source.root()).ok());
        let code = syntax.as_ref().map(|syntax| Code::new(job.source.root(), syntax, symptoms));
        let known = classic::candidates(job.source.root(), code.as_ref(), symptoms);
        if let Symptoms::Misfit(mismatch) = symptoms {
            return [known, signatures::misfit(job, mismatch)].concat();
        }
        let context = context::of(job, &tokens, code.as_ref(), symptoms);
        let (mut repairs, translation) = rules::candidates(&RULES, &context);
        if symptoms.compiles() && translation.is_some() && !context.is_only_wrong() {
            return [known, Vec::from_iter(translation)].concat();
        }
        let mut first = Vec::new();
        if let Some(code) = code.as_ref().filter(|_| matches!(context.stage, Stage::Names | Stage::Types)) {
            first.extend(arity::candidates(code, &context));
        }
        if let Some(code) = code.as_ref().filter(|_| context.stage >= Stage::Types) {
            first.extend(
                joins::candidates(code, &context).into_iter().filter(|_| context.stage == Stage::Types),
            );
            if symptoms.compiles() {
                first.extend(recursion::candidates(code, &context));
            }
            first.extend(brackets::candidates(code, &context));
            first.extend(arguments::candidates(code, &context));
            repairs.extend(arguments::long_shots(code, &context));
        }
        repairs.extend(indentation::candidates(&tokens, &context));
        if context.stage == Stage::Names {
            first.extend(names::imports(job.source.root(), &tokens, &context));
            repairs.extend(names::misspellings(&tokens, &context));
        }
        if symptoms.compiles() {
            repairs.extend(single_changes(job.source.root(), super::mutants::mutations(job.source.root())));
        }
        first.extend(repairs);
        first.extend(signatures::candidates(job, &context));
        nearest_first(&mut first, symptoms);
        // What needs every case to pass is the least likely, and is the first to be cut.
        first.sort_by_key(|candidate| candidate.proof == Proof::Passes);
        let unbalanced = Vec::from_iter(indentation::unbalanced(&tokens, &context));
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
        super::rules::assert_well_formed(&super::RULES, &["types", "class", "type", "use"]);
    }
}
