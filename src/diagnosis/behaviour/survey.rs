//! Runs one check's inputs, each on a short budget, on the solution or on a copy that logs its branches.

use std::collections::BTreeSet;

use super::condition::Condition;
use crate::course::{Case, Check};
use crate::grade::outcome::{CaseDetail, CaseResult, Grading, Verdict};
use crate::grade::{FailedPart, verdict_of};
use crate::language::trace::{Probe, Recording, Rewritten, Site, split_events};
use crate::language::{BuildError, Fault, Program, Run, ToolError};
use crate::value::Value;

/// For the endless work that a copy cannot stop by itself.
const SHORT_TIME_MS: u64 = 100;
/// How many parts an input may have, for a right answer to be found within the budget.
const LARGEST_INPUT: usize = 200;
/// How many inputs are run in one go.
const MOST_INPUTS: usize = 200;
/// What those of them that do not finish may cost, where one that the copy stops costs 1.
const PATIENCE: usize = 12;
/// The cost of one that takes its process with it.
const COST_OF_RESTART: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Passed,
    Wrong,
    Crashed,
    Unfinished,
}

pub struct Observation {
    pub case: Case,
    pub outcome: Outcome,
    pub failure: Option<CaseDetail>,
    /// Indices into the survey's sites.
    pub branches: BTreeSet<usize>,
}

impl Observation {
    pub fn failed(&self) -> bool {
        self.outcome != Outcome::Passed
    }
}

/// The built code that is surveyed.
pub struct Subject<'a, 'p> {
    pub program: &'a mut Program<'p>,
    /// Of the check, among the program's.
    pub check: usize,
    /// Empty unless it logs.
    pub sites: &'a [Site],
}

pub struct Survey<'a, 'p> {
    /// Of the check, among the kata's.
    pub index: usize,
    pub check: &'a Check,
    pub subject: Subject<'a, 'p>,
    pub observations: Vec<Observation>,
    part: FailedPart<'a>,
    /// Those not run yet, smallest first.
    waiting: Vec<Case>,
    /// Every input that was offered, and the hidden ones, which are never run.
    known: BTreeSet<Vec<Value>>,
    /// Whether the grading met a limit. If not, an input that outruns the short budget is only slow.
    runs_away: bool,
}

/// Hands `study` the survey of the first copy that compiles, if that does what the solution did.
/// A copy that logs can also stop its own endless work, but its cases cannot go in batches.
pub fn of_copy(
    part: FailedPart,
    grading: &Grading,
    index: usize,
    must_log: bool,
    study: impl FnOnce(&mut Survey) -> Result<(), ToolError>,
) -> Result<(), ToolError> {
    let (job, check) = (&part.job, &part.job.checks[index]);
    let expression = &check.calls[&job.language];
    let probe = Probe { expression, params: Some(&check.params), recording: Recording::Branches };
    let copies = if must_log {
        job.frontend().tracer().rewrite(job, probe)
    } else {
        vec![Rewritten::unchanged(job, expression)]
    };
    for copy in &copies {
        let checks = [Check { calls: [(job.language, copy.call.clone())].into(), ..check.clone() }];
        let mut program = match part.toolchain.build(copy.job(*job, &checks), part.session) {
            Ok(built) => built.program,
            Err(BuildError::Tool(error)) => return Err(error),
            Err(_) => continue,
        };
        let subject = Subject { program: &mut program, check: 0, sites: &copy.sites };
        return Survey::run(part, grading, index, subject)?.map_or(Ok(()), |mut survey| study(&mut survey));
    }
    Ok(())
}

pub fn is_small(input: &[Value]) -> bool {
    let size = |part: &Value| if let Value::String(text) = part { text.len() } else { 1 };
    input.iter().flat_map(Value::walk).map(size).sum::<usize>() <= LARGEST_INPUT
}

impl<'a, 'p> Survey<'a, 'p> {
    /// Runs the visible cases. `None` if the subject does not do what the solution did.
    pub fn run(
        part: FailedPart<'a>,
        grading: &Grading,
        index: usize,
        subject: Subject<'a, 'p>,
    ) -> Result<Option<Self>, ToolError> {
        let cases = part.kata_sources.kata.checks.iter().flat_map(|check| &check.cases);
        let mut survey = Survey {
            index,
            check: &part.job.checks[index],
            subject,
            observations: Vec::new(),
            part,
            waiting: Vec::new(),
            known: cases.filter(|case| case.hidden).map(|case| case.input.clone()).collect(),
            runs_away: false,
        };
        Ok(survey.repeat(grading)?.then_some(survey))
    }

    /// Runs what the grading ran. Returns whether each case that it recorded passes or fails as it did there.
    fn repeat(&mut self, grading: &Grading) -> Result<bool, ToolError> {
        let (job, check) = (self.part.job, self.check);
        let mut recorded = Vec::new();
        for result in grading.cases.iter().filter(|result| !result.hidden && result.verdict.is_some()) {
            let Some(detail) = &result.detail else { continue };
            let is_alike = (&detail.params, detail.comparison) == (&check.params, check.comparison);
            if is_alike && detail.call == check.calls[&job.language] {
                self.runs_away |= is_runaway(result);
                recorded.push((result.failed(), &detail.case));
            }
        }
        recorded.sort_by_key(|(failed, _)| *failed);
        let trials = self.part.suite.trials.iter().filter(|it| it.check == self.index && !it.case.hidden);
        let cases = recorded.iter().map(|(_, case)| *case).chain(trials.map(|trial| &trial.case));
        self.offer(cases.cloned().collect());
        self.observe(|_| true)?;

        let is_same = |(failed, case): &(bool, &Case)| {
            let seen = self.observations.iter().find(|seen| seen.case.input == case.input);
            // A failure that cannot be run again might be outside any condition.
            seen.map_or(!failed || self.waiting.contains(case), |seen| seen.failed() == *failed)
        };
        Ok(recorded.iter().all(is_same))
    }

    /// Adds to the inputs that a condition can be challenged with.
    pub fn offer(&mut self, cases: Vec<Case>) {
        let new =
            cases.into_iter().filter(|case| is_small(&case.input) && self.known.insert(case.input.clone()));
        self.waiting.extend(new);
    }

    /// Runs inputs from both sides of the condition, and returns how many.
    pub fn challenge(&mut self, condition: &Condition) -> Result<usize, ToolError> {
        Ok(self.observe(|case| !condition.holds(case))? + self.observe(|case| condition.holds(case))?)
    }

    fn observe(&mut self, is_wanted: impl Fn(&Case) -> bool) -> Result<usize, ToolError> {
        let time_ms = SHORT_TIME_MS.min(self.part.job.limits.time_ms);
        let (check, mut count, mut cost) = (self.subject.check, 0, 0);
        let mut cases = std::mem::take(&mut self.waiting).into_iter();
        let mut ahead = Vec::new().into_iter();
        while let Some(case) = cases.next() {
            if count == MOST_INPUTS || cost >= PATIENCE || !is_wanted(&case) {
                self.waiting.push(case);
                continue;
            }
            if ahead.as_slice().is_empty() {
                let later = cases.as_slice().iter().filter(|case| is_wanted(case));
                let next = [&case].into_iter().chain(later).take(MOST_INPUTS - count);
                ahead = self.subject.program.run_ahead(next.map(|case| (check, case)), time_ms)?.into_iter();
            }
            let run = match ahead.next() {
                Some(run) => run,
                None => self.subject.program.run(check, &case, time_ms)?,
            };
            count += 1;
            cost += self.record(case, run);
        }
        Ok(count)
    }

    /// Returns what the run cost of our patience.
    fn record(&mut self, case: Case, mut run: Run) -> usize {
        let job = self.part.job;
        let (stderr, events) = split_events(&run.printed.stderr);
        let site = |event: &Vec<&str>| if let ["took", site] = event[..] { site.parse().ok() } else { None };
        let branches = events.iter().filter_map(site).collect();
        run.printed.stderr = stderr;

        let out_of_budget = job.frontend().tracer().out_of_budget();
        let (outcome, cost) = match &run.fault {
            Some(Fault::Panic { message, .. }) if message.contains(out_of_budget) => (Outcome::Unfinished, 1),
            Some(Fault::StackOverflow) => (Outcome::Unfinished, COST_OF_RESTART),
            _ => match outcome_of(verdict_of(self.check, &case, &run)) {
                Outcome::Unfinished => (Outcome::Unfinished, COST_OF_RESTART),
                outcome => (outcome, 0),
            },
        };
        if outcome != Outcome::Unfinished || self.runs_away {
            let failure =
                (outcome != Outcome::Passed).then(|| CaseDetail::of(self.check, job.language, &case, run));
            self.observations.push(Observation { case, outcome, failure, branches });
        }
        cost
    }
}

pub fn is_runaway(result: &CaseResult) -> bool {
    result.verdict.map(outcome_of) == Some(Outcome::Unfinished)
        || result.detail.as_ref().is_some_and(|detail| detail.fault == Some(Fault::StackOverflow))
}

fn outcome_of(verdict: Verdict) -> Outcome {
    match verdict {
        Verdict::Pass => Outcome::Passed,
        Verdict::Timeout | Verdict::Memory | Verdict::OutputLimit => Outcome::Unfinished,
        Verdict::Crash => Outcome::Crashed,
        _ => Outcome::Wrong,
    }
}
