//! Decides whether the kata catches a mutant, and if not, looks for an input that would.

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

use super::inputs::{further, has_negative, with_fewer_lines};
use super::references::{References, Timed};
use crate::course::{Case, Generate};
use crate::diagnosis::copies::BuiltCopy;
use crate::grade::outcome::{GradeError, Verdict};
use crate::grade::verdict_of;
use crate::language::Fault;
use crate::source::Source;
use crate::verify::reach::functions_called;
use crate::verify::spec::has_several_answers;
use crate::verify::subject::Subject;

/// For each check: how long the reference may take over further inputs, and how often it may meet a limit.
const LONGEST_ANSWERING: Duration = Duration::from_secs(5);
const PATIENCE: usize = 3;
const MOST_SHRINKING_TRIES: usize = 1000;

pub enum Fate {
    Caught,
    /// No input was found that tells it from the reference.
    Alike,
    /// It passes every case, but would not pass this one.
    Differs {
        check: usize,
        case: Box<Case>,
    },
}

pub struct Search<'a> {
    subject: Subject<'a>,
    references: References<'a>,
    /// The kata's own cases, the quickest first.
    suite: Vec<Timed>,
    /// By check, for those that can be given further inputs.
    shapes: BTreeMap<usize, Generate>,
    /// Answered when a mutant first gets past the suite.
    further: Option<Vec<Timed>>,
}

impl<'a> Search<'a> {
    pub fn new(subject: Subject<'a>) -> Result<Search<'a>, GradeError> {
        let mut references = References::new(subject);
        let mut suite = Vec::new();
        for trial in &subject.grader.suite(subject.kata_sources, subject.language)?.trials {
            suite.push(references.timed(trial.check, &trial.case)?);
        }
        suite.sort_by_key(|timed| timed.time_ms / 500);
        Ok(Search { subject, references, suite, shapes: shapes(&subject)?, further: None })
    }

    pub fn passes(&self, mutant: &mut BuiltCopy) -> Result<bool, GradeError> {
        for Timed { check, case, time_ms } in &self.suite {
            if self.verdict(mutant, *check, case, *time_ms)? != Verdict::Pass {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn fate(&mut self, mutant: &mut BuiltCopy) -> Result<Fate, GradeError> {
        if !self.passes(mutant)? {
            return Ok(Fate::Caught);
        }
        let further = self.further.take().map_or_else(|| self.answer_further(), Ok)?;
        let mut fate = Fate::Alike;
        for timed in &further {
            if let Some(verdict) = self.exposes(mutant, timed)? {
                let is_quick = matches!(verdict, Verdict::Wrong | Verdict::Crash);
                let case = if is_quick { self.shrunk(mutant, timed)? } else { timed.case.clone() };
                fate = Fate::Differs { check: timed.check, case: Box::new(case) };
                break;
            }
        }
        self.further = Some(further);
        Ok(fate)
    }

    fn verdict(
        &self,
        mutant: &mut BuiltCopy,
        check: usize,
        case: &Case,
        time_ms: u64,
    ) -> Result<Verdict, GradeError> {
        let run = mutant.run(check, case, time_ms)?;
        Ok(verdict_of(&self.subject.kata_sources.kata.checks[check], case, &run))
    }

    fn answer_further(&mut self) -> Result<Vec<Timed>, GradeError> {
        let (subject, mut answered) = (self.subject, Vec::new());
        let (seed, source) = (subject.grader.settings().seed, subject.reference().map_or("", Source::root));
        for (&index, shape) in &self.shapes {
            let cases = further(&subject.kata_sources.kata.checks[index], shape, seed, source);
            let (start, mut patience, mut takes_negatives) = (Instant::now(), PATIENCE, true);
            for case in cases {
                let is_negative = has_negative(&case.input);
                if patience == 0 || start.elapsed() > LONGEST_ANSWERING || (is_negative && !takes_negatives) {
                    continue;
                }
                match self.references.answer(index, case)? {
                    Ok(timed) => answered.push(timed),
                    Err(Fault::Panic { .. }) => {}
                    // A count below zero often runs for ever, and says nothing of the other inputs.
                    Err(_) if is_negative => takes_negatives = false,
                    Err(_) => patience -= 1,
                }
            }
        }
        Ok(answered)
    }

    /// How the mutant fails the case, if it does and the case is fit to be added to the kata.
    fn exposes(&mut self, mutant: &mut BuiltCopy, timed: &Timed) -> Result<Option<Verdict>, GradeError> {
        let Timed { check, case, time_ms } = timed;
        let mut verdict = self.verdict(mutant, *check, case, *time_ms)?;
        if verdict == Verdict::Pass || case.expected.iter().any(|answer| answer.to_toml().is_none()) {
            return Ok(None);
        }
        let known = self.shapes[check].known_case(&case.input);
        if known.is_some_and(|known| known.expected != case.expected) {
            return Ok(None);
        }
        // A reference may answer differently each time, as one that walks a hash map does.
        let is_settled = self.references.answer(*check, case.clone())?.is_ok_and(|again| again.case == *case);
        if !is_settled || !self.references.all_pass(timed)? {
            return Ok(None);
        }
        if verdict == Verdict::Timeout {
            verdict = self.verdict(mutant, *check, case, self.subject.limits(*check).time_ms)?;
        }
        Ok(Some(verdict).filter(|verdict| *verdict != Verdict::Pass))
    }

    fn shrunk(
        &mut self,
        mutant: &mut BuiltCopy,
        Timed { check, case, .. }: &Timed,
    ) -> Result<Case, GradeError> {
        let (params, shape) =
            (&self.subject.kata_sources.kata.checks[*check].params, self.shapes[check].clone());
        let smaller = |case: &Case| {
            let inputs = shape.smaller(params, &case.input).into_iter();
            let cases = inputs.map(|input| Case { input, ..case.clone() }).chain(with_fewer_lines(case));
            cases.collect::<Vec<_>>().into_iter()
        };
        let (mut smallest, mut candidates, mut tried) = (case.clone(), smaller(case), BTreeSet::new());
        while let Some(case) = candidates.next().filter(|_| tried.len() < MOST_SHRINKING_TRIES) {
            if !tried.insert((case.input.clone(), case.stdin.clone())) {
                continue;
            }
            let timed = match self.references.answer(*check, case)? {
                Ok(timed) => timed,
                Err(Fault::Panic { .. }) => continue,
                Err(_) => break,
            };
            match self.exposes(mutant, &timed)? {
                Some(Verdict::Wrong | Verdict::Crash) => {
                    (candidates, smallest) = (smaller(&timed.case), timed.case)
                }
                Some(_) => return Ok(timed.case),
                None => {}
            }
        }
        Ok(smallest)
    }
}

/// Only `generate` says which inputs a task allows. Types alone must do for a function that has none.
fn shapes(subject: &Subject) -> Result<BTreeMap<usize, Generate>, GradeError> {
    let (checks, called) = (&subject.kata_sources.kata.checks, functions_called(subject)?);
    let own = || checks.iter().enumerate().filter(|(_, check)| check.calls.contains_key(&subject.language));
    let generating: Vec<_> = own().filter(|(_, check)| check.generate.is_some()).collect();
    let shaped: BTreeSet<_> = generating.iter().flat_map(|(index, _)| called[*index].clone()).collect();
    let mut shapes = BTreeMap::new();
    for (index, check) in own() {
        let has_input = !check.params.is_empty() || check.cases.iter().any(|case| case.stdin.is_some());
        // The mutant's answer could be another right one.
        if has_input && !check.cases.iter().any(|case| has_several_answers(check, case)) {
            let is_unshaped = generating.is_empty() || !called[index].is_subset(&shaped);
            let by_types = || Generate::of_types(&check.params).filter(|_| is_unshaped);
            shapes.extend(check.generate.clone().or_else(by_types).map(|shape| (index, shape)));
        }
    }
    Ok(shapes)
}
