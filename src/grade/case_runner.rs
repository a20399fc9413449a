//! Runs cases on a built solution and judges each, without spending a limit again and again.

use super::behaviour::Sign;
use super::cases::Conditions;
use super::outcome::{GradeError, Verdict};
use super::suite::Suite;
use crate::course::Case;
use crate::language::{Program, Run};

const SHORTEST_TIME_MS: u64 = 100;
/// Once this many generated failures have held in a new process, and none has not, the rest are only counted.
const ENOUGH_REPEATS: usize = 3;

#[derive(Default)]
pub struct Outcome {
    /// `None` if the case was not run, or not to its end.
    pub verdict: Option<Verdict>,
    pub sign: Sign,
    pub run: Option<Run>,
}

#[derive(Clone, Copy)]
pub struct CaseRunner {
    /// Whether cases get a tenth of their time, as they do once one has used all of it.
    hurried: bool,
    /// How many more cases may run into a limit before the rest are left out.
    patience: usize,
    /// Whether a case has done something else in a new process than it did after other cases.
    has_seen_leftovers: bool,
}

impl CaseRunner {
    /// Where each case earns credit, more of them deserve their chance.
    pub fn for_solution(partial_credit: bool) -> CaseRunner {
        CaseRunner {
            hurried: false,
            patience: if partial_credit { 20 } else { 3 },
            has_seen_leftovers: false,
        }
    }

    /// For runs that only improve the feedback.
    pub fn hurried(patience: usize) -> CaseRunner {
        CaseRunner { hurried: true, patience, has_seen_leftovers: false }
    }

    pub fn is_exhausted(self) -> bool {
        self.patience == 0
    }

    /// Runs either the hidden cases or the others, and fills in their outcomes.
    pub fn run_suite(
        &mut self,
        program: &mut Program,
        conditions: &mut Conditions,
        suite: &Suite,
        hidden: bool,
        outcomes: &mut [Outcome],
    ) -> Result<(), GradeError> {
        let (mut failed_check, mut abandoned_check, mut failures) = (None, None, 0);
        let mut ahead = Vec::new().into_iter();
        for (at, slot) in
            outcomes.iter_mut().enumerate().filter(|(at, _)| suite.trials[*at].case.hidden == hidden)
        {
            let trial = &suite.trials[at];
            let check = Some(trial.check).filter(|_| trial.origin.is_generated());
            if check.is_some() && check == abandoned_check {
                continue;
            }
            let patience = self.patience;
            let is_only_counted = check.is_some() && check == failed_check && failures >= ENOUGH_REPEATS;
            let must_hold = self.has_seen_leftovers || !is_only_counted;
            // Listed cases go singly, which shows how quick the solution is.
            if check.is_some() && ahead.as_slice().is_empty() && !self.is_exhausted() {
                let next = suite.trials[at..].iter().take_while(|next| next.check == trial.check);
                ahead = program
                    .run_ahead(next.map(|next| (next.check, &next.case)), self.time_ms(program))?
                    .into_iter();
            }
            *slot = match ahead.next() {
                Some(mut run) => {
                    let verdict = conditions.verdict(trial.check, &trial.case, &mut run)?;
                    self.conclude(program, trial.check, &trial.case, run, verdict)
                }
                None => self.run_case(program, conditions, trial.check, &trial.case, must_hold)?,
            };
            if self.patience < patience {
                abandoned_check = check;
            }
            // Of a check's generated cases, only the first to fail is shown.
            let has_failed = slot.verdict.is_some_and(Verdict::is_failure);
            if has_failed && check != failed_check {
                (failed_check, failures) = (check, 1);
            } else if check.is_some() {
                failures += usize::from(has_failed);
                slot.run = None;
            }
        }
        Ok(())
    }

    pub fn try_case(
        &mut self,
        program: &mut Program,
        conditions: &mut Conditions,
        index: usize,
        case: &Case,
    ) -> Result<Outcome, GradeError> {
        self.run_case(program, conditions, index, case, true)
    }

    /// With `must_hold`, a failure counts only if the case fails when it runs alone.
    fn run_case(
        &mut self,
        program: &mut Program,
        conditions: &mut Conditions,
        index: usize,
        case: &Case,
        must_hold: bool,
    ) -> Result<Outcome, GradeError> {
        if self.is_exhausted() {
            return Ok(Outcome::default());
        }
        let time_ms = self.time_ms(program);
        let mut run = program.run_alone(index, case, time_ms)?;
        let mut verdict = conditions.verdict(index, case, &mut run)?;
        if must_hold
            && verdict != Verdict::Pass
            && let Some(alone) = program.repeat_alone(index, case, time_ms)?
        {
            self.has_seen_leftovers |= (&alone.value, &alone.fault, &alone.printed.stdout)
                != (&run.value, &run.fault, &run.printed.stdout);
            run = alone;
            verdict = conditions.verdict(index, case, &mut run)?;
        }
        Ok(self.conclude(program, index, case, run, verdict))
    }

    fn time_ms(self, program: &Program) -> u64 {
        let limit = program.limits().time_ms;
        if self.hurried { (limit / 10).max(SHORTEST_TIME_MS).min(limit) } else { limit }
    }

    fn conclude(
        &mut self,
        program: &Program,
        index: usize,
        case: &Case,
        run: Run,
        verdict: Verdict,
    ) -> Outcome {
        let (check, had_all_its_time) =
            (program.check(index), self.time_ms(program) == program.limits().time_ms);
        let sign = Sign::of(check, case, &run, verdict);
        self.patience -= usize::from(sign == Sign::Limit);
        self.hurried |= verdict == Verdict::Timeout;
        if verdict == Verdict::Timeout && !had_all_its_time {
            return Outcome { verdict: None, sign, run: None };
        }
        Outcome { verdict: Some(verdict), sign, run: Some(run) }
    }
}
