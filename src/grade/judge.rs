//! Judges a built solution by the kata's rules, and by those of each part.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::outcome::GradeError;
use super::plan::{Excerpt, Unit};
use crate::language::{Declaration, Job, words};
use crate::rules::facts::{Definition, Facts, Subject, Unanalysable};
use crate::rules::{self, Rule, Violation};

pub struct Judge<'a> {
    job: Job<'a>,
    dump: Option<&'a str>,
    /// Those that were built, each with the facts as its own calls see them.
    units: Vec<(&'a Unit<'a>, OnceCell<Result<Facts, Unanalysable>>)>,
}

type Violations = Result<Vec<Violation>, GradeError>;

impl<'a> Judge<'a> {
    pub fn new(job: Job<'a>, dump: Option<&'a str>, units: &[&'a Unit<'a>]) -> Self {
        Judge { job, dump, units: units.iter().map(|unit| (*unit, OnceCell::new())).collect() }
    }

    /// For each unit. A breach of the kata's rules counts for the parts that reach it, and for all if none does.
    pub fn violations(&self, of_kata: &[Rule]) -> Vec<Violations> {
        let language = self.job.language;
        let whole =
            self.under(of_kata, || Ok(rules::judge(of_kata, &self.extract(self.job, None)?, language)));
        let Some(whole) = whole.as_ref().ok().filter(|_| !self.job.parts.is_empty()) else {
            return vec![whole; self.units.len()];
        };
        let in_part = |at: usize, rules: &[Rule]| {
            self.under(rules, || {
                Ok(rules::judge_part(rules, self.facts(at).map_err(Clone::clone)?, language))
            })
        };
        let mut bans = of_kata.to_vec();
        bans.retain(|rule| {
            !whole.is_empty() && !rule.is_demand() && !matches!(rule, Rule::MaxLines(_) | Rule::PointFree(_))
        });
        let reached: Vec<_> =
            (0..self.units.len()).map(|at| in_part(at, &bans).unwrap_or_default()).collect();
        let of_unit = |at: usize| {
            let is_nobodys = |found: &Violation| reached.iter().all(|own| !own.contains(found));
            let shared = whole.iter().filter(|found| reached[at].contains(found) || is_nobodys(found));
            let mut all = in_part(at, self.units[at].0.rules)?;
            all.retain(|found| !whole.contains(found));
            all.splice(..0, shared.cloned());
            Ok(all)
        };
        (0..self.units.len()).map(of_unit).collect()
    }

    /// With the calls of one unit alone for roots, and only the lines that they reach for code.
    pub fn facts(&self, at: usize) -> Result<&Facts, &Unanalysable> {
        let (unit, facts) = &self.units[at];
        let extract = || {
            let (excerpt, source) = (Excerpt::of(&self.job, &[unit]), self.job.source.root());
            let mut facts = self.extract(excerpt.job(self.job), Some(unit))?;
            let reached = lines_reached(
                source,
                &self.job.frontend().declarations(source, &[]).unwrap_or_default(),
                &facts,
            );
            facts.code_lines.retain(|line| reached.iter().any(|lines| lines.contains(&line.line)));
            Ok(facts)
        };
        facts.get_or_init(extract).as_ref()
    }

    fn extract(&self, job: Job, unit: Option<&Unit>) -> Result<Facts, Unanalysable> {
        let calls: Vec<_> = job.calls().map(|(_, _, call)| call).collect();
        let params: Vec<_> =
            job.calls().flat_map(|(_, check, _)| &check.params).map(|param| param.name.as_str()).collect();
        let given: Vec<_> = job.given.iter().map(|file| file.module(job.language)).collect();
        let crates = job.settings.crates.iter().flat_map(|crates| crates.list.keys());
        self.job.frontend().facts(&Subject {
            given: &given,
            crates: &crates.map(|name| name.replace('-', "_")).collect::<Vec<_>>(),
            source: job.source,
            calls: &calls,
            params: &params,
            support: job.support_with_tests().as_deref(),
            compiler_dump: self.dump,
            only_checks: unit.map(|unit| unit.checks.clone()),
        })
    }

    /// Spares the analysis where no rule applies.
    fn under(
        &self,
        rules: &[Rule],
        judge: impl FnOnce() -> Result<Vec<Violation>, Unanalysable>,
    ) -> Violations {
        let Some(first) = rules.iter().find(|rule| rule.applies_to(self.job.language)) else {
            return Ok(Vec::new());
        };
        judge().or_else(|failure| {
            rules::evasion(first, &failure).map(|found| vec![found]).ok_or((&failure).into())
        })
    }
}

/// The lines of the innermost declaration around each definition that the calls reach, with its other clauses.
fn lines_reached(source: &str, declarations: &[Declaration], facts: &Facts) -> Vec<RangeInclusive<usize>> {
    let lines: Vec<_> = declarations.iter().map(|found| found.lines(source)).collect();
    let own = |definition: &Definition| {
        let is_named = |at: usize| words(&source[declarations[at].bytes.clone()]).contains(&definition.name);
        (0..lines.len()).rfind(|at| lines[*at].contains(&definition.position.line) && is_named(*at))
    };
    let owners: BTreeSet<_> = facts.certainly_reached().filter_map(own).collect();
    let is_reached = |at: &usize| {
        owners.iter().any(|own| own == at || declarations[*own].shares_name_with(&declarations[*at]))
    };
    (0..lines.len()).filter(is_reached).map(|at| lines[at].clone()).collect()
}

impl From<&Unanalysable> for GradeError {
    fn from(failure: &Unanalysable) -> GradeError {
        GradeError::Unanalysable {
            line: failure.position.map(|position| position.line),
            reason: failure.reason.clone(),
        }
    }
}
