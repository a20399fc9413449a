//! Takes a built solution through its suite, and records what may be shown of each case.

use super::behaviour::{Sign, behaviour};
use super::examiner::{Examiner, Outcome};
use super::outcome::{CaseDetail, CaseResult, GeneratedTally, Grading, Obstacle, Verdict};
use super::shrink::Shrinker;
use super::suite::{Suite, Trial};
use super::{Grader, Materials};
use crate::course::{Behaviour, Case, Check};
use crate::language::Program;
use crate::language_id::Language;

impl Grader {
    /// The verdict is that of the first failing case.
    pub(super) fn run_cases(
        &self,
        materials: &Materials,
        language: Language,
        program: &mut Program,
        suite: &Suite,
    ) -> Result<(Grading, Behaviour), Obstacle> {
        let checks = &materials.kata.checks;
        let mut outcomes: Vec<_> = suite.trials.iter().map(|_| Outcome::default()).collect();
        let mut examiner = Examiner::for_solution(self.settings.partial_credit);
        examiner.examine(program, suite, false, &mut outcomes)?;

        let mut first_failures: Vec<_> = (0..outcomes.len())
            .filter(|index| {
                suite.trials[*index].number == 0 && outcomes[*index].verdict.is_some_and(Verdict::is_failure)
            })
            .collect();
        first_failures.dedup_by_key(|index| suite.trials[*index].check);
        let mut smaller = Vec::new();
        if !first_failures.is_empty() {
            let mut shrinker = Shrinker::new(self, materials, language, suite)?;
            for &index in &first_failures {
                let is_quick = outcomes[index].sign != Sign::Limit;
                smaller.push(if is_quick { shrinker.shrink(program, index, &outcomes)? } else { None });
            }
        }
        // Last, so that the solution cannot carry a hidden input into anything that is shown.
        examiner.examine(program, suite, true, &mut outcomes)?;

        let (behaviour, generated) = (behaviour(checks, suite, &outcomes), tallies(checks, suite, &outcomes));
        let mut cases = Vec::new();
        for (trial, outcome) in suite.trials.iter().zip(&mut outcomes).filter(|(trial, _)| trial.number > 0) {
            cases.push(self.record(
                &checks[trial.check],
                language,
                trial.number,
                &trial.case,
                std::mem::take(outcome),
            ));
        }
        for (index, smaller) in first_failures.into_iter().zip(smaller) {
            let trial = &suite.trials[index];
            let (case, outcome) =
                smaller.unwrap_or_else(|| (trial.case.clone(), std::mem::take(&mut outcomes[index])));
            cases.push(self.record(&checks[trial.check], language, 0, &case, outcome));
        }
        let verdict =
            cases.iter().find(|case| case.failed()).and_then(|case| case.verdict).unwrap_or(Verdict::Pass);
        Ok((Grading { cases, generated, ..Grading::new(verdict) }, behaviour))
    }

    fn record(
        &self,
        check: &Check,
        language: Language,
        number: usize,
        case: &Case,
        outcome: Outcome,
    ) -> CaseResult {
        let detail = (!case.hidden || self.settings.reveal).then(|| {
            let run = outcome.run.unwrap_or_default();
            CaseDetail {
                call: check.calls[&language].clone(),
                params: check.params.clone(),
                comparison: check.comparison,
                case: case.clone(),
                actual: run.value,
                stdout: run.printed.stdout,
                stderr: run.printed.stderr,
                fault: run.fault,
            }
        });
        CaseResult {
            check: check.name.clone(),
            number,
            verdict: outcome.verdict,
            hidden: case.hidden,
            detail,
        }
    }
}

fn tallies(checks: &[Check], suite: &Suite, outcomes: &[Outcome]) -> Vec<GeneratedTally> {
    let generated: Vec<_> =
        suite.trials.iter().zip(outcomes).filter(|(trial, _)| trial.number == 0).collect();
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
