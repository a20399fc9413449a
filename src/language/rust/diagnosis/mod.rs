//! Proposes the small edits that could mend a Rust solution, and puts rustc's complaint in plain words.

mod code;
pub mod complaint;
mod context;
mod crashes;
mod loops;
mod macros;
mod ownership;
mod screen;
mod signatures;
mod suggestions;
mod types;

use std::sync::LazyLock;

use self::code::Code;
use super::syntax::Syntax;
use super::{Rustc, mutants};
use crate::language::diagnosis::{Allowance, Candidate, Failure, RepairRules, Repairer, Stage, Symptoms};
use crate::language::{BuildError, CompilerMessage, Job, Session};
use crate::source::FileId;

/// Of an error of ownership, so that they leave room for rustc's help.
const MOST_CAUSES: usize = 52;

static RULES: LazyLock<RepairRules> = LazyLock::new(|| {
    let tables = [
        include_str!("edits.toml"),
        include_str!("translations.toml"),
        include_str!("proposed.toml"),
        include_str!("ownership/notes.toml"),
    ];
    RepairRules::new(&tables, mutants::SIBLINGS)
});

impl Repairer for Rustc {
    fn candidates(&self, job: &Job, file: FileId, symptoms: &Symptoms) -> Vec<Candidate> {
        let syntax = Syntax::of(job.source.text(file));
        let opened = macros::as_calls(syntax.text);
        let tree = Syntax::of(&opened);
        let context = context::of(file, &syntax, tree.root(), symptoms);
        let code = Code::new(&context, tree.root());
        let found = match symptoms {
            Symptoms::Misfit(mismatch) => return signatures::misfit(job, &code, mismatch),
            Symptoms::Rejected(_) => for_error(&code),
            Symptoms::Built(_) => for_cases(&code),
        };
        [crashes::placeholder(&code), found].concat()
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
        Allowance { batch: 64, screened: 128, built: 4 }
    }
}

fn for_error(code: &Code) -> Vec<Candidate> {
    let context = code.context;
    let (story, mut known) = match ownership::account(code) {
        Some(account) => (Some(account.translation), account.causes),
        None => (None, Vec::new()),
    };
    known.truncate(MOST_CAUSES);
    if context.stage == Stage::Types {
        known.extend(types::candidates(code));
        context.nearest_first(&mut known);
    }
    let translation = story.or_else(|| RULES.translation(context));
    let mut repairs = context.ranked(RULES.repairs(context), translation.is_some());
    // Our own notes say more, but rustc's help is likelier to work than the last of them.
    let rest = repairs.split_off(repairs.len().min(suggestions::RANK.saturating_sub(known.len())));
    let suggested = suggestions::candidates(context, translation.as_ref());
    [known, repairs, suggested, rest, Vec::from_iter(translation)].concat()
}

fn for_cases(code: &Code) -> Vec<Candidate> {
    let context = code.context;
    let translation = RULES.translation(context);
    let evident = match context.symptoms.failure() {
        Some(Failure::Endless) => loops::endless(code).or(translation.clone()),
        Some(Failure::Wrong) => loops::one_round(code),
        _ => None,
    };
    let (probes, explained): (Vec<_>, Vec<_>) =
        crashes::explained(code).into_iter().partition(Candidate::has_edits);
    let translation = translation.or(explained.into_iter().next());
    let mut repairs = types::lost_keys(code);
    repairs.extend(RULES.repairs(context));
    // To a pattern, the brackets of `Vec<T>` look like comparisons.
    let lists = code.of_kind("type_arguments").chain(code.of_kind("type_parameters"));
    let brackets: Vec<_> = lists.flat_map(|list| [list.start_byte(), list.end_byte() - 1]).collect();
    repairs.retain(|repair| !(repair.is_swap && repair.edits.starts().any(|at| brackets.contains(&at))));
    repairs.extend(RULES.single_changes(context, mutants::mutations(context.text)));
    let repairs = context.ranked(repairs, translation.is_some() || !probes.is_empty());
    [Vec::from_iter(evident), probes, repairs, Vec::from_iter(translation)].concat()
}

#[cfg(test)]
mod tests {
    use crate::language::diagnosis::examples::assert_each_rule_fires;
    use crate::language_id::Language;

    #[test]
    fn each_rule_fires_on_its_example() {
        assert_each_rule_fires(Language::Rust, &super::RULES);
    }
}
