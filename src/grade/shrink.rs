//! Looks for a smaller input on which a solution fails in the same way.

use std::collections::{BTreeMap, BTreeSet};

use super::case_runner::{CaseRunner, Outcome};
use super::oracle::{Oracle, is_hidden};
use super::outcome::GradeError;
use super::suite::{Suite, Trial};
use crate::cache::Key;
use crate::course::Case;
use crate::language::Program;
use crate::value::Value;

const MOST_TRIES: usize = 1000;
const MOST_ANSWERS_KEPT: usize = 3000;

pub struct Shrinker<'a, 'o> {
    oracle: &'a mut Oracle<'o>,
    suite: &'a Suite,
    key: Key,
    /// By check and input; `None` where there is no case. They spare its build when the learner tries again.
    answers: BTreeMap<(usize, Vec<Value>), Option<Case>>,
    has_new_answers: bool,
}

impl<'a, 'o> Shrinker<'a, 'o> {
    pub fn new(oracle: &'a mut Oracle<'o>, suite: &'a Suite) -> Result<Self, GradeError> {
        let key = oracle.grader.suite_key(oracle.kata_sources, oracle.language)?.with("smaller");
        let kept = oracle.grader.cache.get::<Vec<_>>(key).filter(|kept| kept.len() < MOST_ANSWERS_KEPT);
        let answers = kept.into_iter().flatten().collect();
        Ok(Shrinker { oracle, suite, key, answers, has_new_answers: false })
    }

    /// The smallest case found, and what came of it. `outcomes` are those of the suite's visible cases.
    pub fn shrink(
        &mut self,
        program: &mut Program,
        failed: usize,
        outcomes: &[Outcome],
    ) -> Result<Option<(Case, Outcome)>, GradeError> {
        let Trial { check: index, case, .. } = &self.suite.trials[failed];
        let check = &self.oracle.kata_sources.kata.checks[*index];
        let Some(generate) = &check.generate else { return Ok(None) };
        let verdict = outcomes[failed].verdict;
        let ran = self.suite.trials.iter().zip(outcomes).filter(|(trial, _)| trial.check == *index);
        let differed = ran.filter(|(_, outcome)| outcome.verdict.is_some() && outcome.verdict != verdict);
        let mut tried: BTreeSet<_> = differed.map(|(trial, _)| trial.case.input.clone()).collect();
        let most_tried = tried.len() + MOST_TRIES;
        let mut runner = CaseRunner::hurried(1);
        let mut smallest = None;
        let mut candidates = generate.smaller(&check.params, &case.input).into_iter();
        while let Some(input) =
            candidates.next().filter(|_| tried.len() < most_tried && !runner.is_exhausted())
        {
            if is_hidden(check, &input) || !tried.insert(input.clone()) {
                continue;
            }
            let Some(case) = self.answer(*index, input)? else { continue };
            let outcome = runner.try_case(program, &mut self.oracle.conditions, *index, &case)?;
            if outcome.verdict == verdict {
                candidates = generate.smaller(&check.params, &case.input).into_iter();
                smallest = Some((case, outcome));
            }
        }
        Ok(smallest)
    }

    fn answer(&mut self, check: usize, input: Vec<Value>) -> Result<Option<Case>, GradeError> {
        let question = (check, input);
        if let Some(known) = self.answers.get(&question) {
            return Ok(known.clone());
        }
        let answer = self.oracle.answer(check, &question.1)?.ok();
        self.answers.insert(question, answer.clone());
        self.has_new_answers = true;
        Ok(answer)
    }
}

impl Drop for Shrinker<'_, '_> {
    fn drop(&mut self) {
        if self.has_new_answers {
            self.oracle.grader.cache.put(self.key, &Vec::from_iter(&self.answers));
        }
    }
}
