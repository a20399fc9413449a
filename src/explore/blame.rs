//! Finds the deepest call of the kata's own function that is wrong, by asking the reference about each.

use super::Explorer;
use super::outcome::{Step, Trace};
use crate::course::Check;
use crate::grade::Oracle;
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
        if trace.evaluation.fault.is_none() && !trace.is_partial {
            judge.descend(&mut trace.steps, first);
        }
    }

    /// Whether the reference's answer to the input may be that of a hidden case, in any check.
    fn would_reveal(&self, input: &[Value], answer: &Value) -> bool {
        self.kata_sources.kata.checks.iter().any(|check| {
            let call = check.calls.get(&self.language).and_then(|call| self.tracer().split_call(call));
            // Otherwise the case's input is not what the function is given, and only its answer gives it away.
            let passes_params = call.is_some_and(|(_, arguments)| {
                arguments.iter().all(|argument| check.params.iter().any(|param| param.name == *argument))
            });
            check.cases.iter().filter(|case| case.hidden).any(|case| {
                input.iter().all(|value| case.input.contains(value))
                    || !passes_params
                        && case.expected.iter().any(|hidden| hidden.walk().any(|part| part == answer))
            })
        })
    }
}

impl Judge<'_> {
    fn is_own(&self, step: &Step) -> bool {
        step.own_call().is_some_and(|call| call.function == self.function)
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
            let input = self.input(step, top)?;
            let actual = self
                .explorer
                .tracer()
                .read(step.own_call()?.result.as_ref()?, self.check.returns.as_ref()?)?;
            self.questions += 1;
            let answer =
                (self.questions <= MOST_QUESTIONS).then(|| self.oracle.answer(self.index, &input))?;
            let expected = answer.ok()?.ok()?.expected.pop()?;
            if self.explorer.would_reveal(&input, &expected) {
                return None;
            }
            Some(match self.check.comparison.accepts(&expected, &actual) {
                true => Judgement::Right,
                false => Judgement::Wrong(show(&expected, self.explorer.language)),
            })
        };
        ask().unwrap_or(Judgement::Unknown)
    }

    /// `None` unless the call is one that the check could have made.
    fn input(&self, step: &Step, top: &Step) -> Option<Vec<Value>> {
        let (arguments, fixed) = (&step.own_call()?.arguments, &top.own_call()?.arguments);
        let mut pairs = arguments.iter().zip(fixed).enumerate();
        if !pairs.all(|(place, (own, fixed))| self.places.contains(&place) || own == fixed) {
            return None;
        }
        let params = self.check.params.iter().zip(&self.places);
        params
            .map(|(param, place)| self.explorer.tracer().read(arguments.get(*place)?, &param.kind))
            .collect()
    }
}
