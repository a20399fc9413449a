//! What is graded apart: each part of a sheet, or else the whole kata.

use std::ops::Range;

use super::KataSources;
use crate::course::{Check, Limits};
use crate::language::{Job, Kind, needed_by};
use crate::language_id::Language;
use crate::rules::Rule;
use crate::source::Edits;

pub struct Unit<'a> {
    /// Indices into the kata's checks.
    pub checks: Range<usize>,
    /// Those that only the code within its reach must keep.
    pub rules: &'a [Rule],
    pub limits: Limits,
}

pub fn units<'a>(kata_sources: &KataSources<'a>, language: Language) -> Vec<Unit<'a>> {
    let parts = kata_sources.kata.parts_in(language);
    let mut units: Vec<_> = parts
        .map(|(part, track)| Unit { checks: part.checks.clone(), rules: &track.rules, limits: track.limits })
        .collect();
    if units.is_empty() {
        units.push(Unit {
            checks: 0..kata_sources.kata.checks.len(),
            rules: &[],
            limits: kata_sources.limits(language),
        });
    }
    units
}

/// The kata's code for some of its units. The other checks keep their places, and have no call.
pub struct Excerpt {
    checks: Vec<Check>,
    support: Option<String>,
}

impl Excerpt {
    pub fn of(job: &Job, units: &[&Unit]) -> Excerpt {
        let mut checks = job.checks.to_vec();
        for (index, check) in checks.iter_mut().enumerate() {
            check.calls.retain(|_, _| units.iter().any(|unit| unit.checks.contains(&index)));
        }
        let needed = |support: &str| {
            let (frontend, calls) = (job.frontend(), Job { checks: &checks, support: None, ..*job });
            let (declarations, mut names) = (frontend.declarations(support), calls.mentioned_by_kata());
            let mut needed = needed_by(frontend, &mut names, support, &declarations);
            // A signature stays only with every function that it is for.
            while let Some(shared) =
                needed.iter().find(|it| it.kind == Kind::Annotation && !it.names.is_subset(&names))
            {
                names.extend(shared.names.clone());
                needed = needed_by(frontend, &mut names, support, &declarations);
            }
            let mut edits = Edits::default();
            for found in declarations.iter().filter(|found| found.parent.is_none()) {
                if needed.iter().all(|kept| kept.bytes != found.bytes) {
                    edits.blank(found.bytes.clone());
                }
            }
            edits.apply(support)
        };
        Excerpt { support: job.support.map(needed), checks }
    }

    pub fn job<'a>(&'a self, whole: Job<'a>) -> Job<'a> {
        Job { checks: &self.checks, support: self.support.as_deref(), ..whole }
    }
}
