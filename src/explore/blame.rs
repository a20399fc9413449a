//! Finds the deepest call of the kata's own function that is wrong, by asking the reference about each.

use super::outcome::{Step, StepKind, Trace};
use super::{Explorer, literal};
use crate::course::Check;
use crate::grade::outcome::CaseResult;
use crate::grade::{Oracle, is_hidden};
use crate::value::{Value, show};

const MOST_QUESTIONS: usize = 200;

enum Judgement {
    Right,
    /// With the right result.
    Wrong(String),
    Unknown,
}

/// A check whose call is one function, applied to each of its params and perhaps to fixed arguments.
struct Judge<'a> {
    explorer: &'a Explorer<'a>,
    oracle: Oracle<'a>,
    index: usize,
    check: &'a Check,
    function: String,
    /// For each param, which argument it is.
    places: Vec<usize>,
    questions: usize,
}

impl Explorer<'_> {
    /// `failed` is the check whose case was traced.
    pub(super) fn blame(&self, trace: &mut Trace, failed: Option<&Check>) {
        let mut judges = self.kata_sources.kata.checks.iter().enumerate().filter_map(|(index, check)| {
            let (function, arguments) = self.tracer().split_call(check.calls.get(&self.language)?)?;
            let place = |param: &crate::course::Param| arguments.iter().position(|it| *it == param.name);
            let places: Vec<_> = check.params.iter().map(place).collect::<Option<_>>()?;
            // A learner's expression need not share the check's fixed arguments.
            let fits = failed.map_or(places.len() == arguments.len(), |failed| failed.name == check.name);
            // Where a case has several right answers, the reference knows only one.
            let fits = fits && check.cases.iter().all(|case| case.expected.len() <= 1);
            let oracle = Oracle::new(self.grader, self.kata_sources, self.language);
            let judge = Judge { explorer: self, oracle, index, check, function, places, questions: 0 };
            let first = trace.steps.iter().position(|step| judge.is_own(step))?;
            (fits && !judge.inside(&trace.steps, first).is_empty()).then_some((judge, first))
        });
        let Some((mut judge, first)) = judges.next() else { return };
        // Where the solution passes, a difference means that the input is outside the task.
        let fails =
            || self.grade(self.source).is_ok_and(|grading| grading.cases.iter().any(CaseResult::failed));
        if trace.evaluation.fault.is_none() && !trace.is_partial && (failed.is_some() || fails()) {
            judge.descend(&mut trace.steps, first);
        }
    }
}

impl Judge<'_> {
    fn is_own(&self, step: &Step) -> bool {
        matches!(&step.kind, StepKind::Call { function: Some(name), .. } if *name == self.function)
    }

    /// The nearest calls of the function inside a step.
    fn inside(&self, steps: &[Step], outer: usize) -> Vec<usize> {
        let mut found: Vec<usize> = Vec::new();
        let mut open = None;
        for index in (outer + 1..steps.len()).take_while(|index| steps[*index].depth > steps[outer].depth) {
            open = open.filter(|depth| steps[index].depth > *depth);
            if open.is_none() && self.is_own(&steps[index]) {
                open = Some(steps[index].depth);
                found.push(index);
            }
        }
        found
    }

    fn descend(&mut self, steps: &mut [Step], top: usize) {
        let Judgement::Wrong(expected) = self.judge(&steps[top], &steps[top]) else { return };
        let mut wrong = Some((top, expected));
        while let Some((outer, expected)) = wrong.take() {
            let mut all_right = true;
            for inner in self.inside(steps, outer) {
                match self.judge(&steps[inner], &steps[top]) {
                    Judgement::Right => {}
                    Judgement::Unknown => all_right = false,
                    Judgement::Wrong(expected) => {
                        wrong = Some((inner, expected));
                        break;
                    }
                }
            }
            steps[outer].expected = Some(expected);
            steps[outer].is_culprit = all_right && wrong.is_none();
        }
    }

    fn judge(&mut self, step: &Step, top: &Step) -> Judgement {
        let mut ask = || {
            let input = self.input(step, top).filter(|input| !is_hidden(self.check, input))?;
            let actual = literal::read(step.result.as_ref()?, self.check.returns.as_ref()?)?;
            self.questions += 1;
            let answer =
                (self.questions <= MOST_QUESTIONS).then(|| self.oracle.answer(self.index, &input))?;
            let expected = answer.ok()?.ok()?.expected.pop()?;
            Some(match self.check.comparison.accepts(&expected, &actual) {
                true => Judgement::Right,
                false => Judgement::Wrong(show(&expected, self.explorer.language)),
            })
        };
        ask().unwrap_or(Judgement::Unknown)
    }

    /// `None` unless the call is one that the check could have made.
    fn input(&self, step: &Step, top: &Step) -> Option<Vec<Value>> {
        let (StepKind::Call { arguments, .. }, StepKind::Call { arguments: fixed, .. }) =
            (&step.kind, &top.kind)
        else {
            return None;
        };
        let mut pairs = arguments.iter().zip(fixed).enumerate();
        if !pairs.all(|(place, (own, fixed))| self.places.contains(&place) || own == fixed) {
            return None;
        }
        let params = self.check.params.iter().zip(&self.places);
        params.map(|(param, place)| literal::read(arguments.get(*place)?, &param.kind)).collect()
    }
}
