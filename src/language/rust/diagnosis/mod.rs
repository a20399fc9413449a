//! Searches for the small edit that mends a Rust solution, and puts rustc's complaint in plain words.

mod classic;
mod context;
mod crashes;
mod loops;
mod moves;
mod screen;
mod tree;
mod types;

use std::sync::LazyLock;

use self::tree::Tree;
use super::{Rustc, outline};
use crate::language::diagnosis::misfit::{changed_signature, misnamed};
use crate::language::diagnosis::rules::{self, RepairRule};
use crate::language::diagnosis::{
    Allowance, Candidate, Proof, Repairer, Symptoms, nearest_first, single_changes,
};
use crate::language::{BuildError, CompilerMessage, Job, Session};

static RULES: LazyLock<Vec<RepairRule>> =
    LazyLock::new(|| rules::read(&[include_str!("edits.toml"), include_str!("translations.toml")]));

impl Repairer for Rustc {
    fn candidates(&self, job: &Job, symptoms: &Symptoms) -> Vec<Candidate> {
        let (source, symptoms) = (job.source.root(), &context::aligned(job.source.root(), symptoms.clone()));
        if let Symptoms::Misfit(mismatch) = symptoms {
            let [own, given] = [source, job.model.unwrap_or_default()].map(outline::signatures);
            let slip = misnamed(source, mismatch, own.iter().map(|(name, _)| name.as_str()));
            return Vec::from_iter(slip.or_else(|| changed_signature(source, mismatch, &own, &given)));
        }
        let tree = Tree::parse(source);
        let known = tree.as_ref().map(|tree| classic::candidates(tree, symptoms)).unwrap_or_default();
        let context = context::of(source, tree.as_ref(), symptoms);
        let (mut repairs, translation) = rules::candidates(&RULES, &context);
        if symptoms.compiles() {
            if translation.is_some() && !context.is_only_wrong() {
                return Vec::from_iter(translation);
            }
            repairs.extend(single_changes(source, super::mutants::mutations(source)));
        }
        nearest_first(&mut repairs, symptoms);
        repairs.sort_by_key(|candidate| candidate.proof == Proof::Passes);
        [moves::candidates(source, symptoms), known, repairs, Vec::from_iter(translation)].concat()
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
        Allowance { batch: 32, screened: 64, built: 4 }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_families_are_well_formed() {
        super::rules::assert_well_formed(&super::RULES, &["types"]);
    }
}
