//! Searches for the small edit that mends a Rust solution, and puts rustc's complaint in plain words.

mod moves;
mod scene;
mod screen;

use std::sync::LazyLock;

use super::notes::tree::Tree;
use super::{Rustc, notes, outline};
use crate::language::notes::families::{self, Family};
use crate::language::notes::misfit::{changed_signature, misnamed};
use crate::language::notes::{
    Allowance, Proof, Repairer, Suspicion, Symptoms, nearest_first, single_changes,
};
use crate::language::{BuildError, CompilerMessage, Job, Session};

static FAMILIES: LazyLock<Vec<Family>> =
    LazyLock::new(|| families::read(&[include_str!("edits.toml"), include_str!("translations.toml")]));

impl Repairer for Rustc {
    fn suspicions(&self, job: &Job, symptoms: &Symptoms) -> Vec<Suspicion> {
        let (source, symptoms) = (job.source.root(), &scene::aligned(job.source.root(), symptoms.clone()));
        if let Symptoms::Misfit(mismatch) = symptoms {
            let [own, given] = [source, job.model.unwrap_or_default()].map(outline::signatures);
            let slip = misnamed(source, mismatch, own.iter().map(|(name, _)| name.as_str()));
            return Vec::from_iter(slip.or_else(|| changed_signature(source, mismatch, &own, &given)));
        }
        let tree = Tree::parse(source);
        let known = tree.as_ref().map(|tree| notes::suspicions(tree, symptoms)).unwrap_or_default();
        let scene = scene::of(source, tree.as_ref(), symptoms);
        let (mut repairs, translation) = families::suspicions(&FAMILIES, &scene);
        if symptoms.compiles() {
            if translation.is_some() && !scene.is_only_wrong() {
                return Vec::from_iter(translation);
            }
            repairs.extend(single_changes(source, super::mutants::mutations(source)));
        }
        nearest_first(&mut repairs, symptoms);
        repairs.sort_by_key(|suspicion| suspicion.proof == Proof::Passes);
        [moves::suspicions(source, symptoms), known, repairs, Vec::from_iter(translation)].concat()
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
        super::families::assert_well_formed(&super::FAMILIES, &["types"]);
    }
}
