//! Takes a built solution through its suite, and records what may be shown of each case.

mod conditions;
mod detail;
mod expectations;
mod stubs;
mod verdict;

pub use self::conditions::{ConditionCode, Conditions};
pub use self::expectations::{answered, question, run_behind};
pub use self::verdict::{Shortfall, shortfalls, verdict_of};
use super::behaviour::{Sign, behaviour};
use super::case_runner::{CaseRunner, Outcome};
use super::oracle::Oracle;
use super::outcome::{CaseDetail, CaseResult, GeneratedTally, GradeError, Grading, Verdict};
use super::plan::Unit;
use super::shrink::Shrinker;
use super::suite::{Suite, Trial};
use super::{Grader, KataSources};
use crate::course::{Behaviour, Case, Check, Origin};
use crate::language::Program;
use crate::language_id::Language;

/// A unit whose visible cases have run.
struct CaseResults {
    runner: CaseRunner,
    outcomes: Vec<Outcome>,
    /// Of each check, the first generated case to fail, and a smaller one that fails too.
    shrunk: Vec<(usize, Option<(Case, Outcome)>)>,
}

impl Grader {
    /// Each unit's verdict is that of its first failing case.
    pub(super) fn run_cases(
        &self,
        kata_sources: &KataSources,
        language: Language,
        program: &mut Program,
        suite: &Suite,
        units: &[&Unit],
    ) -> Result<Vec<(Grading, Behaviour)>, GradeError> {
        let is_sheet = kata_sources.kata.is_sheet;
        let own: Vec<_> = units.iter().map(|unit| is_sheet.then(|| suite.only(&unit.checks))).collect();
        let each = || units.iter().zip(&own).map(|(unit, own)| (unit.limits, own.as_ref().unwrap_or(suite)));
        let mut oracle = Oracle::new(self, kata_sources, language);
        let mut sittings = Vec::new();
        for (limits, suite) in each() {
            program.set_limits(limits);
            sittings.push(self.run_visible(&mut oracle, program, suite)?);
        }
        // Last, so that the solution cannot carry a hidden input into anything that is shown.
        let mut graded = Vec::new();
        for ((limits, suite), mut results) in each().zip(sittings) {
            program.set_limits(limits);
            results.runner.run_suite(program, &mut oracle.conditions, suite, true, &mut results.outcomes)?;
            let (mut grading, behaviour) = self.conclude(&kata_sources.kata.checks, language, suite, results);
            self.conclude_tests(kata_sources, language, &mut grading)?;
            graded.push((grading, behaviour));
        }
        Ok(graded)
    }

    fn run_visible(
        &self,
        oracle: &mut Oracle,
        program: &mut Program,
        suite: &Suite,
    ) -> Result<CaseResults, GradeError> {
        let mut outcomes: Vec<_> = suite.trials.iter().map(|_| Outcome::default()).collect();
        let mut runner = CaseRunner::for_solution(self.settings.partial_credit);
        runner.run_suite(program, &mut oracle.conditions, suite, false, &mut outcomes)?;

        let mut first_failures: Vec<_> = (0..outcomes.len())
            .filter(|index| {
                suite.trials[*index].origin.is_generated()
                    && outcomes[*index].verdict.is_some_and(Verdict::is_failure)
            })
            .collect();
        first_failures.dedup_by_key(|index| suite.trials[*index].check);
        let mut shrunk = Vec::new();
        if !first_failures.is_empty() {
            let mut shrinker = Shrinker::new(oracle, suite)?;
            for index in first_failures {
                let is_quick = outcomes[index].sign != Sign::Limit;
                shrunk
                    .push((index, if is_quick { shrinker.shrink(program, index, &outcomes)? } else { None }));
            }
        }
        Ok(CaseResults { runner, outcomes, shrunk })
    }

    fn conclude(
        &self,
        checks: &[Check],
        language: Language,
        suite: &Suite,
        results: CaseResults,
    ) -> (Grading, Behaviour) {
        let CaseResults { mut outcomes, shrunk, .. } = results;
        let behaviour = behaviour(checks, suite, outcomes.iter().map(|outcome| outcome.sign));
        let generated = tallies(checks, suite, &outcomes);
        let mut cases = Vec::new();
        for (trial, outcome) in
            suite.trials.iter().zip(&mut outcomes).filter(|(trial, _)| trial.origin.is_listed())
        {
            cases.push(self.record(
                &checks[trial.check],
                language,
                trial.origin,
                &trial.case,
                std::mem::take(outcome),
            ));
        }
        for (index, smaller) in shrunk {
            let trial = &suite.trials[index];
            let (case, outcome) =
                smaller.unwrap_or_else(|| (trial.case.clone(), std::mem::take(&mut outcomes[index])));
            cases.push(self.record(&checks[trial.check], language, Origin::Generated, &case, outcome));
        }
        let verdict =
            cases.iter().find(|case| case.failed()).and_then(|case| case.verdict).unwrap_or(Verdict::Pass);
        (Grading { cases, generated, ..Grading::new(verdict) }, behaviour)
    }

    fn record(
        &self,
        check: &Check,
        language: Language,
        origin: Origin,
        case: &Case,
        outcome: Outcome,
    ) -> CaseResult {
        let detail = (!case.hidden || self.settings.reveal)
            .then(|| CaseDetail::of(check, language, case, outcome.run.unwrap_or_default()));
        CaseResult {
            check: check.label(case).to_owned(),
            origin,
            verdict: outcome.verdict,
            hidden: case.hidden,
            detail,
        }
    }
}

fn tallies(checks: &[Check], suite: &Suite, outcomes: &[Outcome]) -> Vec<GeneratedTally> {
    let generated: Vec<_> =
        suite.trials.iter().zip(outcomes).filter(|(trial, _)| trial.origin.is_generated()).collect();
    let tally = |cases: &[(&Trial, &Outcome)]| {
        let verdicts = || cases.iter().filter_map(|(_, outcome)| outcome.verdict);
        GeneratedTally {
            check: checks[cases[0].0.check].name.clone(),
            total: cases.len(),
            passed: verdicts().filter(|verdict| *verdict == Verdict::Pass).count(),
            failed: verdicts().filter(|verdict| verdict.is_failure()).count(),
        }
    };
    generated.chunk_by(|(a, _), (b, _)| a.check == b.check).map(tally).collect()
}
