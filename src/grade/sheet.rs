//! Puts the gradings of a sheet's parts together.

use super::outcome::{Grading, PartResult, Verdict};
use super::plan::{self, Excerpt};
use super::{KataSources, score};
use crate::course::Kata;
use crate::language::{Declaration, Kind, frontend, needed_by};
use crate::language_id::Language;
use crate::source::Source;

/// `gradings` has one for each of the kata's parts in the language, or a single one that holds for them all.
pub fn assemble(
    kata: &Kata,
    language: Language,
    mut gradings: Vec<Grading>,
    partial_credit: bool,
) -> Grading {
    if kata.sheet_parts(language).next().is_none() {
        return gradings.swap_remove(0);
    }
    let parts =
        kata.sheet_parts(language).zip(gradings.iter().cycle()).map(|((part, track), grading)| PartResult {
            name: part.name.clone(),
            title: part.title.clone(),
            points: part.points,
            score: score::earned(grading, part.points, partial_credit),
            untouched: false,
            hints: track.hints.len(),
            grading: Grading { part: Some(part.name.clone()), ..grading.clone() },
        });
    let parts: Vec<_> = parts.collect();
    let with = |test: fn(Verdict) -> bool| parts.iter().find(|part| test(part.grading.verdict));
    // A part that could not be graded must not hide behind another's failure, or it would count as 0.
    let leading = with(|verdict| verdict == Verdict::Error).or(with(|verdict| verdict != Verdict::Pass));
    let grading =
        leading.map_or_else(|| merged(&parts, Grading::new(Verdict::Pass)), |part| part.grading.clone());
    Grading { parts, ..grading }
}

/// Tells the failing parts that the learner has yet to begin.
pub fn mark_untouched(
    kata_sources: &KataSources,
    language: Language,
    source: &Source,
    grading: &mut Grading,
) {
    let (kata, sources) = (kata_sources.kata, kata_sources.sources(language));
    let Some(starter) = sources.starter.as_ref().filter(|_| grading.verdict.is_failure() && kata.is_sheet)
    else {
        return;
    };
    let [Some(before), Some(now)] =
        [starter, source].map(|text| frontend(language).declarations(text.root(), &[]))
    else {
        return;
    };
    let job = kata_sources.job(language, source);
    for (unit, part) in plan::units(kata_sources, language).iter().zip(&mut grading.parts) {
        let excerpt = Excerpt::of(&job, &[unit]);
        let calls = excerpt.job(job).kata_code().collect::<Vec<_>>().join("\n");
        let code = |text: &str, declarations: &[Declaration]| -> String {
            let needed = declarations.iter().zip(needed_by(&calls, text, declarations));
            let own = needed.filter(|(found, is_needed)| *is_needed && found.kind != Kind::Import);
            own.flat_map(|(found, _)| text[found.bytes.clone()].split_whitespace()).collect()
        };
        let is_as_given = code(starter.root(), &before) == code(source.root(), &now);
        part.untouched = is_as_given && matches!(part.grading.verdict, Verdict::Crash | Verdict::Wrong);
    }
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
