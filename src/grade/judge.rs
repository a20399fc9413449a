//! Judges a built solution by the kata's rules, and by those of each part.

use std::cell::OnceCell;

use super::outcome::{GradeError, Grading, LineRange, Verdict};
use super::plan::{Excerpt, Unit};
use crate::language::provided::starter_uses;
use crate::language::{CompilerMessage, Job};
use crate::rules::facts::{Facts, Subject, Unanalysable};
use crate::rules::{self, Rule, Violation};
use crate::source::LineIndex;

pub struct Judge<'a> {
    job: Job<'a>,
    dump: Option<&'a str>,
    /// Those that were built, each with the facts as its own calls see them.
    units: Vec<(&'a Unit<'a>, OnceCell<Result<Facts, Unanalysable>>)>,
}

pub type Violations = Result<Vec<Violation>, GradeError>;

impl<'a> Judge<'a> {
    pub fn new(job: Job<'a>, dump: Option<&'a str>, units: &[&'a Unit<'a>]) -> Self {
        Judge { job, dump, units: units.iter().map(|unit| (*unit, OnceCell::new())).collect() }
    }

    /// For each unit. A breach of the kata's rules counts for the parts that reach it, and for all if none does.
    pub fn violations(&self, of_kata: &[Rule]) -> Vec<Violations> {
        let language = self.job.language;
        let whole = self
            .under(of_kata, || Ok(rules::judge(of_kata, &facts_of(self.job, self.dump, None)?, language)));
        let Some(whole) = whole.as_ref().ok().filter(|_| !self.job.parts.is_empty()) else {
            return vec![whole; self.units.len()];
        };
        let bans = if whole.is_empty() { Vec::new() } else { bans_among(of_kata) };
        let reached: Vec<_> =
            (0..self.units.len()).map(|at| self.in_part(at, &bans).unwrap_or_default()).collect();
        let is_nobodys = |found: &Violation| reached.iter().all(|own| !own.contains(found));
        let of_unit = |(at, own): (usize, &Vec<Violation>)| {
            let shared = whole.iter().filter(|found| own.contains(found) || is_nobodys(found));
            self.with_own_rules(at, shared.cloned().collect())
        };
        reached.iter().enumerate().map(of_unit).collect()
    }

    /// The same where only some of the sheet was built. `whole` has all of its code, and every part's calls.
    pub fn violations_within(&self, whole: Job, of_kata: &[Rule]) -> Vec<Violations> {
        let (language, bans) = (whole.language, bans_among(of_kata));
        let nobodys = self.under(of_kata, || {
            let facts = facts_of(whole, None, None)?;
            let reached = rules::judge(&bans, &facts.within_possible_reach(), language);
            let mut found = rules::judge(of_kata, &facts, language);
            found.retain(|violation| !reached.contains(violation));
            Ok(found)
        });
        let of_unit = |at: usize| {
            let mut shared = nobodys.clone()?;
            let own = self.in_part(at, &bans)?;
            shared.extend(
                own.into_iter().filter(|found| nobodys.iter().flatten().all(|it| it.rule != found.rule)),
            );
            self.with_own_rules(at, shared)
        };
        (0..self.units.len()).map(of_unit).collect()
    }

    fn with_own_rules(&self, at: usize, mut violations: Vec<Violation>) -> Violations {
        for found in self.in_part(at, self.units[at].0.rules)? {
            if !violations.contains(&found) {
                violations.push(found);
            }
        }
        Ok(violations)
    }

    fn in_part(&self, at: usize, rules: &[Rule]) -> Violations {
        self.under(rules, || {
            Ok(rules::judge_part(rules, self.facts(at).map_err(Clone::clone)?, self.job.language))
        })
    }

    /// With the calls of one unit alone for roots, and only the lines that they reach for code.
    pub fn facts(&self, at: usize) -> Result<&Facts, &Unanalysable> {
        let (unit, facts) = &self.units[at];
        let extract = || {
            let mut facts = facts_of(Excerpt::of(&self.job, &[unit]).job(self.job), self.dump, Some(unit))?;
            let reached = lines_reached(self.job, &facts);
            facts
                .code_lines
                .retain(|start| reached.iter().any(|lines| lines.contains(start.file, start.line)));
            Ok(facts)
        };
        facts.get_or_init(extract).as_ref()
    }

    /// Drops the warnings about other parts' code.
    pub fn keep_those_reached(&self, at: usize, warnings: &mut Vec<CompilerMessage>) {
        if !warnings.is_empty()
            && let Ok(facts) = self.facts(at)
        {
            let is_reached =
                |file, line| facts.code_lines.iter().any(|it| (it.file, it.line) == (file, line));
            warnings.retain(|warning| warning.line.is_none_or(|line| is_reached(warning.file, line)));
        }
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

/// The rules whose breach lies at a place that a part may reach or not.
fn bans_among(rules: &[Rule]) -> Vec<Rule> {
    let is_ban = |rule: &&Rule| !rule.is_demand() && !matches!(rule, Rule::MaxLines(_) | Rule::PointFree(_));
    rules.iter().filter(is_ban).cloned().collect()
}

/// `unit` is the one whose calls the job has, if the dump holds other calls too.
pub fn facts_of(job: Job, dump: Option<&str>, unit: Option<&Unit>) -> Result<Facts, Unanalysable> {
    let calls: Vec<_> = job.calls().map(|(_, _, call)| call).collect();
    let params: Vec<_> =
        job.calls().flat_map(|(_, check, _)| &check.params).map(|param| param.name.as_str()).collect();
    let given: Vec<_> = job.given.iter().map(|file| file.module(job.language)).collect();
    let crates = job.settings.crates.iter().flat_map(|crates| crates.list.keys());
    let facts = job.frontend().facts(&Subject {
        given: &given,
        crates: &crates.map(|name| name.replace('-', "_")).collect::<Vec<_>>(),
        source: &job.judged_source(),
        calls: &calls,
        params: &params,
        support: job.support_with_tests().as_deref(),
        compiler_dump: dump,
        only_checks: unit.map(|unit| unit.checks.clone()),
    })?;
    Ok(Facts { starter: starter_uses(job, &facts), ..facts })
}

/// The lines of the innermost declaration around each definition that the calls reach.
fn lines_reached(job: Job, facts: &Facts) -> Vec<LineRange> {
    let mut reached = Vec::new();
    for (file, text) in job.source.files() {
        let (declarations, index) = (job.frontend().declarations(text), LineIndex::new(text));
        let own = facts
            .certainly_reached()
            .filter(|definition| definition.position.file == file && definition.is_written());
        for offset in own.filter_map(|it| index.offset(it.position.line, it.position.column)) {
            if let Some(around) = declarations.iter().rfind(|found| found.bytes.contains(&offset)) {
                let (first, last) = index.lines(&around.bytes).into_inner();
                reached.push(LineRange { file, first, last });
            }
        }
    }
    reached
}

impl Grading {
    /// A breach of a rule, or a failure to judge one, spoils only a pass.
    pub(super) fn with_violations(self, violations: Violations) -> Grading {
        match (violations, self.verdict) {
            (Ok(violations), Verdict::Pass) if !violations.is_empty() => {
                Grading { verdict: Verdict::Rule, violations, ..self }
            }
            (Ok(violations), _) => Grading { violations, ..self },
            (Err(error), Verdict::Pass) => error.into(),
            (Err(_), _) => self,
        }
    }
}

impl From<&Unanalysable> for GradeError {
    fn from(failure: &Unanalysable) -> GradeError {
        GradeError::Unanalysable {
            line: failure.position.map(|position| position.line),
            reason: failure.reason.clone(),
        }
    }
}
