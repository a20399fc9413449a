//! Proposes the small edits that could mend a Haskell solution, and puts GHC's complaint in plain words.

mod actions;
mod arguments;
mod arity;
mod brackets;
mod chain;
mod clauses;
mod code;
mod context;
mod endless;
mod indentation;
mod joins;
mod layout;
mod lists;
mod names;
mod placeholders;
mod quotes;
mod recursion;
mod screen;
mod signatures;
mod unmatched;

use std::sync::LazyLock;

use self::code::Code;
use super::syntax::Syntax;
use super::syntax::lexer::Token;
use super::{Ghc, mutants};
use crate::language::diagnosis::{
    Allowance, Candidate, Failure, RepairContext, RepairRules, Repairer, Stage, Symptoms,
};
use crate::language::{BuildError, CompilerMessage, Job, Session};
use crate::source::FileId;

static RULES: LazyLock<RepairRules> = LazyLock::new(|| {
    let tables = [
        include_str!("habits.toml"),
        include_str!("edits.toml"),
        include_str!("translations.toml"),
        include_str!("proposed.toml"),
    ];
    RepairRules::new(&tables, mutants::SIBLINGS)
});

impl Repairer for Ghc {
    fn candidates(&self, job: &Job, file: FileId, symptoms: &Symptoms) -> Vec<Candidate> {
        let text = job.source.text(file);
        let (tokens, readable) = (Syntax::of(text).tokens, Syntax::parse(text).ok());
        let code = readable.as_ref().map(|syntax| Code::new(text, syntax, symptoms));
        let context = context::of(job, file, &tokens, code.as_ref(), symptoms);
        let mut found =
            code.as_ref().map(|code| placeholders::candidates(code, &context)).unwrap_or_default();
        found.extend(quotes::candidates(&context));
        found.extend(layout::candidates(&tokens, &context));
        found.extend(signatures::missing(job, &context));
        found.extend(code.iter().flat_map(|code| classic(code, &context)));
        if let Symptoms::Misfit(mismatch) = symptoms {
            return [found, signatures::misfit(job, &tokens, &context, mismatch)].concat();
        }
        found.extend(indentation::unbalanced(&tokens, &context));
        let translation = RULES.translation(&context);
        // Copies of a solution that never ends cost much, and seldom tell more.
        if translation.is_none() || symptoms.failure() != Some(Failure::Endless) {
            found.extend(
                context.ranked(repairs(job, &tokens, code.as_ref(), &context), translation.is_some()),
            );
        }
        found.extend(translation);
        found
    }

    fn screen(
        &self,
        job: Job,
        file: FileId,
        copies: &[String],
        session: &Session,
    ) -> Result<Vec<Vec<CompilerMessage>>, BuildError> {
        screen::screen(self, job, file, copies, session)
    }

    fn allowance(&self) -> Allowance {
        Allowance { batch: 12, screened: 240, built: 36 }
    }
}

/// The errors that the shape of the code shows, whatever GHC says. They are tried first.
fn classic(code: &Code, context: &RepairContext) -> Vec<Candidate> {
    let mut found = clauses::misspelt(code);
    if context.stage >= Stage::Types {
        found.extend(endless::candidates(code));
        found.extend(clauses::list_patterns(code));
        found.extend(lists::candidates(code));
        found.extend(actions::candidates(code));
    }
    context.nearest_first(&mut found);
    // A probe says only which input has no clause, and the repairs above say why.
    if context.stage >= Stage::Types {
        found.extend(unmatched::candidates(code));
    }
    found.extend(clauses::name_as_test(code).or_else(|| clauses::small_constructor(code)));
    found
}

/// `code` is `None` if the file cannot be parsed.
fn repairs(job: &Job, tokens: &[Token], code: Option<&Code>, context: &RepairContext) -> Vec<Candidate> {
    let (mut found, stage) = (Vec::new(), context.stage);
    if let Some(code) = code {
        match stage {
            Stage::Names => found.extend(arity::candidates(code, context)),
            Stage::Types => {
                found.extend(arity::candidates(code, context));
                found.extend(joins::candidates(code, context));
            }
            Stage::Cases => found.extend(recursion::candidates(code, context)),
            _ => {}
        }
    }
    let typed = code.filter(|_| stage >= Stage::Types);
    if let Some(code) = typed {
        found.extend(brackets::candidates(code, context));
        found.extend(arguments::candidates(code, context));
    }
    found.extend(names::imports(tokens, context));
    found.extend(RULES.repairs(context));
    found.extend(typed.iter().flat_map(|code| arguments::long_shots(code, context)));
    found.extend(indentation::candidates(tokens, context));
    found.extend(names::misspellings(tokens, context));
    match code {
        Some(_) if stage == Stage::Cases => {
            found.extend(RULES.single_changes(context, mutants::mutations(context.text)))
        }
        Some(code) if stage == Stage::Types => found.extend(signatures::candidates(job, code, context)),
        _ => {}
    }
    found
}

#[cfg(test)]
mod tests {
    use crate::language::diagnosis::examples::assert_each_rule_fires;
    use crate::language_id::Language;

    #[test_with::executable(ghc)]
    #[test]
    fn each_rule_fires_on_its_example() {
        assert_each_rule_fires(Language::Haskell, &super::RULES);
    }
}
