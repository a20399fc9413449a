//! What is graded apart: each part of a sheet, or else the whole kata.

use std::ops::Range;

use super::KataSources;
use crate::course::{Check, Limits};
use crate::language::{Job, needed_by, rewritten};
use crate::language_id::Language;
use crate::rules::Rule;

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
        let calls =
            Job { checks: &checks, ..*job }.calls().map(|(_, _, call)| call).collect::<Vec<_>>().join("\n");
        let needed = |support: &str| {
            let declarations = job.frontend().declarations(support, &[]).unwrap_or_default();
            let needed = needed_by(&calls, support, &declarations);
            let spare = declarations.iter().zip(needed).filter(|(_, is_needed)| !is_needed);
            rewritten(support, spare.map(|(found, _)| (found.bytes.clone(), "")).collect())
        };
        Excerpt { support: job.support.map(needed), checks }
    }

    pub fn job<'a>(&'a self, whole: Job<'a>) -> Job<'a> {
        Job { checks: &self.checks, support: self.support.as_deref(), ..whole }
    }
}
