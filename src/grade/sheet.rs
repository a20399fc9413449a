//! Puts the gradings of a sheet's parts together.

use super::attempt::Graded;
use super::outcome::{Grading, PartResult, Verdict};
use super::score;
use crate::course::Kata;
use crate::language_id::Language;

/// `graded` has one for each of the kata's parts in the language, or a single one that holds for them all.
pub fn assemble(kata: &Kata, language: Language, mut graded: Vec<Graded>, partial_credit: bool) -> Grading {
    if kata.sheet_parts(language).next().is_none() {
        return graded.swap_remove(0).grading;
    }
    let parts = kata.sheet_parts(language).zip(graded.iter().cycle()).map(
        |((part, track), Graded { grading, is_untouched, .. })| PartResult {
            name: part.name.clone(),
            title: part.title.clone(),
            points: part.points,
            score: score::earned(grading, part.points, partial_credit),
            untouched: *is_untouched,
            hints: track.hints.len(),
            grading: Grading { part: Some(part.name.clone()), ..grading.clone() },
        },
    );
    let parts: Vec<_> = parts.collect();
    let with = |test: fn(Verdict) -> bool| parts.iter().find(|part| test(part.grading.verdict));
    // A part that could not be graded must not hide behind another's failure, or it would count as 0.
    let leading = with(|verdict| verdict == Verdict::Error).or(with(|verdict| verdict != Verdict::Pass));
    let grading =
        leading.map_or_else(|| merged(&parts, Grading::new(Verdict::Pass)), |part| part.grading.clone());
    Grading { parts, ..grading }
}

impl Grading {
    /// With the cases, violations and messages of every part.
    pub fn with_every_part(&self) -> Grading {
        if self.parts.is_empty() { self.clone() } else { merged(&self.parts, self.clone()) }
    }
}

fn merged(parts: &[PartResult], mut grading: Grading) -> Grading {
    fn add_new<T: Clone + PartialEq>(all: &mut Vec<T>, more: &[T]) {
        all.extend(more.iter().filter(|item| !all.contains(item)).cloned().collect::<Vec<_>>());
    }
    grading.cases = parts.iter().flat_map(|part| part.grading.cases.clone()).collect();
    grading.cases.sort_by_key(|case| case.origin.is_generated());
    grading.generated = parts.iter().flat_map(|part| part.grading.generated.clone()).collect();
    for part in parts {
        add_new(&mut grading.violations, &part.grading.violations);
        add_new(&mut grading.compiler, &part.grading.compiler);
    }
    grading
}
