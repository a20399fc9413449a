//! Compiles and runs changed copies of a solution, within an allowance of work.

use std::collections::HashMap;

use crate::course::Case;
use crate::grade::outcome::{CaseResult, Grading, Verdict};
use crate::grade::verdict_of;
use crate::grade::{Suite, Trial};
use crate::language::{
    Allowance, BuildError, BuildFailure, Fault, Job, Mutation, Program, Proof, Runs, Session, Symptoms,
    ToolError, Toolchain,
};
use crate::value::Value;

/// A copy that runs into a limit costs as much as many others.
const MOST_RUNAWAYS: usize = 3;
const SHORTEST_TIME_MS: u64 = 100;

pub struct Copies<'a> {
    pub toolchain: &'a dyn Toolchain,
    pub job: Job<'a>,
    pub left: Allowance,
    session: &'a Session,
    /// The visible ones: the first that the solution failed, then the generated ones, since a listed one may be heavy.
    trials: Vec<&'a Trial>,
    runaways: usize,
    /// What came of each source, and how many failures it was allowed.
    known: HashMap<(String, usize), Symptoms>,
}

impl<'a> Copies<'a> {
    pub fn new(
        toolchain: &'a dyn Toolchain,
        job: Job<'a>,
        session: &'a Session,
        suite: &'a Suite,
        grading: &Grading,
    ) -> Self {
        let mut trials: Vec<_> = suite.trials.iter().filter(|trial| !trial.case.hidden).collect();
        let failure =
            grading.cases.iter().find(|case| case.failed() && case.origin.is_listed() && !case.hidden);
        trials.sort_by_key(|trial| {
            let is_it =
                |case: &CaseResult| case.origin == trial.origin && case.check == job.checks[trial.check].name;
            (!failure.is_some_and(is_it), trial.origin.is_listed())
        });
        let (job, left) = (Job { rules: &[], ..job }, toolchain.allowance());
        Copies { toolchain, job, left, session, trials, runaways: 0, known: HashMap::new() }
    }

    pub fn is_spent(&self) -> bool {
        self.left.built == 0 || self.runaways >= MOST_RUNAWAYS
    }

    /// The symptoms of each source that does not compile.
    pub fn screen(&mut self, sources: &[&str]) -> Result<Vec<Option<Symptoms>>, ToolError> {
        self.left.screened = self.left.screened.saturating_sub(sources.len());
        if sources.iter().all(|source| *source == sources[0]) {
            return Ok(vec![None; sources.len()]);
        }
        match self.toolchain.screen(self.job, sources, self.session) {
            Ok(found) => Ok(found
                .into_iter()
                .map(|errors| (!errors.is_empty()).then_some(Symptoms::Rejected(errors)))
                .collect()),
            Err(error) => self.give_up(error).map(|()| Vec::new()),
        }
    }

    /// `None` if the allowance is spent.
    pub fn try_out(&mut self, source: &str, proof: &Proof) -> Result<Option<Symptoms>, ToolError> {
        let key = (source.to_owned(), self.patience(proof));
        if self.known.contains_key(&key) || self.is_spent() {
            return Ok(self.known.get(&key).cloned());
        }
        self.left.built -= 1;
        let symptoms = match self
            .toolchain
            .build(Job { source: &self.job.source.with_root(source), ..self.job }, self.session)
        {
            Ok(mut built) => self.run(&mut built.program, None, key.1)?,
            Err(BuildError::Failed(BuildFailure::Rejected, mut messages)) => {
                messages.retain(|message| message.is_error);
                Symptoms::Rejected(messages)
            }
            Err(BuildError::Failed(BuildFailure::Mismatch(mismatch), _)) => Symptoms::Misfit(mismatch),
            Err(error) => return self.give_up(error).map(|()| None),
        };
        self.known.insert(key, symptoms.clone());
        Ok(Some(symptoms))
    }

    /// Spares `try_out` the builds of those copies of a sound `source` that can share one.
    pub fn try_together(&mut self, source: &str, copies: &[(&str, &Proof)]) -> Result<(), ToolError> {
        let bodies: Vec<_> =
            self.job.frontend().mutations(source).into_iter().filter_map(|mutation| mutation.body).collect();
        let within_a_body = |&(copy, proof): &(&'_ str, &Proof)| {
            let mut change = difference(source, copy);
            change.body = Some(
                bodies
                    .iter()
                    .find(|body| body.start < change.span.start && change.span.end < body.end)?
                    .clone(),
            );
            Some((change, (copy.to_owned(), self.patience(proof))))
        };
        let mut changes: Vec<_> = copies.iter().filter_map(within_a_body).collect();
        changes.sort_by_key(|(change, _)| change.body.as_ref().map(|body| body.start));
        let mutations: Vec<_> = changes.iter().map(|(change, _)| change).collect();
        let is_worth_it = mutations.len() > 1 && !self.is_spent();
        let Some(combined) =
            self.job.frontend().combine(source, &mutations, self.job.checks).filter(|_| is_worth_it)
        else {
            return Ok(());
        };
        self.left.built -= 1;
        let job = Job {
            source: &self.job.source.with_root(&combined.source),
            checks: &combined.checks,
            ..self.job
        };
        let mut built = match self.toolchain.build(job, self.session) {
            Err(BuildError::Failed(..)) => return Ok(()),
            Err(error) => return self.give_up(error),
            Ok(built) => built,
        };
        for (index, (_, key)) in (0..).zip(changes) {
            if self.runaways < MOST_RUNAWAYS {
                let symptoms = self.run(&mut built.program, Some(Value::Int(index)), key.1)?;
                self.known.insert(key, symptoms);
            }
        }
        Ok(())
    }

    /// After how many failing cases the rest would change nothing.
    fn patience(&self, proof: &Proof) -> usize {
        match proof {
            Proof::Passes => 0,
            Proof::Gains | Proof::CrashesWith(_) | Proof::RunsWithout(_) => self.trials.len(),
            _ => self.trials.len() / 2,
        }
    }

    /// `choice` picks one copy in a program that holds several.
    fn run(
        &mut self,
        program: &mut Program,
        choice: Option<Value>,
        patience: usize,
    ) -> Result<Symptoms, ToolError> {
        let limit = self.job.limits.time_ms;
        let time_ms = (limit / 10).max(SHORTEST_TIME_MS).min(limit);
        let mut runs = Runs { total: self.trials.len(), ..Runs::default() };
        for (done, trial) in self.trials.iter().enumerate() {
            let input = choice.iter().chain(&trial.case.input).cloned().collect();
            let run = program.run(trial.check, &Case { input, ..trial.case.clone() }, time_ms)?;
            if verdict_of(program.check(trial.check), &trial.case, &run) == Verdict::Pass {
                runs.passed += 1;
                continue;
            }
            let is_runaway = !matches!(run.fault, None | Some(Fault::Panic { .. }));
            runs.faults.extend(run.fault);
            self.runaways += usize::from(is_runaway);
            if is_runaway || done - runs.passed >= patience {
                break;
            }
        }
        Ok(Symptoms::Built(runs))
    }

    /// The notes that need no repair can still be given.
    fn give_up(&mut self, error: BuildError) -> Result<(), ToolError> {
        self.left.built = 0;
        if let BuildError::Tool(ToolError::Cancelled) = error { Err(ToolError::Cancelled) } else { Ok(()) }
    }
}

fn difference(source: &str, copy: &str) -> Mutation {
    let length = |(a, b): (char, char)| (a == b).then(|| a.len_utf8());
    let start: usize = source.chars().zip(copy.chars()).map_while(length).sum();
    let end: usize = source[start..].chars().rev().zip(copy[start..].chars().rev()).map_while(length).sum();
    Mutation {
        span: start..source.len() - end,
        replacement: copy[start..copy.len() - end].to_owned(),
        body: None,
    }
}
