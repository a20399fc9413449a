//! Finds out what becomes of repaired copies of a solution, within an allowance of work.

use std::collections::HashMap;

use super::copies::{BuiltCopy, with_shared_build};
use super::slice;
use crate::grade::outcome::{CaseResult, Grading, Verdict};
use crate::grade::{FailedPart, Trial, verdict_of};
use crate::language::{
    Allowance, BuildError, BuildFailure, Candidate, Fault, Job, Mutation, Proof, Runs, Session, Symptoms,
    ToolError, Toolchain,
};
use crate::source::{FileId, Source};

/// A copy that runs into a limit costs as much as many others.
const MOST_RUNAWAYS: usize = 3;
/// Most copies fail at once, so the cases go in batches only after so many.
const SINGLE_RUNS: usize = 8;
const SHORTEST_TIME_MS: u64 = 100;
/// Beyond this much code, in bytes, a build costs more than its start, and fewer are allowed.
const SMALL_SOURCE: usize = 2000;
const FEWEST_BUILDS: usize = 2;

/// A candidate, and the source as its edits leave it.
pub struct Repair {
    pub candidate: Candidate,
    pub file: FileId,
    pub source: Source,
    /// Whether it is one of the few swaps that are tried before all else.
    pub goes_first: bool,
}

pub struct Tester<'a> {
    pub toolchain: &'a dyn Toolchain,
    pub job: Job<'a>,
    pub left: Allowance,
    /// Whether the machine kept a copy from being tested, so that another run might find more.
    pub was_cut_short: bool,
    session: &'a Session,
    /// The visible ones: the first that the solution failed, then the generated ones, since a listed one may be heavy.
    trials: Vec<&'a Trial>,
    runaways: usize,
    /// What came of each source, and how many failures it was allowed.
    known: HashMap<(Source, usize), Symptoms>,
}

impl<'a> Tester<'a> {
    pub fn new(part: FailedPart<'a>, source: &'a Source, grading: &Grading) -> Self {
        let (toolchain, job) = (part.toolchain, Job { source, rules: &[], ..part.job });
        let mut trials: Vec<_> = part.suite.trials.iter().filter(|trial| !trial.case.hidden).collect();
        let failure =
            grading.cases.iter().find(|case| case.failed() && case.origin.is_listed() && !case.hidden);
        trials.sort_by_key(|trial| {
            let is_it = |case: &CaseResult| {
                case.origin == trial.origin && case.check == job.checks[trial.check].label(&trial.case)
            };
            (!failure.is_some_and(is_it), trial.origin.is_listed())
        });
        let mut left = toolchain.allowance();
        left.built = (left.built * SMALL_SOURCE / slice::size(source).max(SMALL_SOURCE)).max(FEWEST_BUILDS);
        let (session, known) = (part.session, HashMap::new());
        Tester { toolchain, job, left, was_cut_short: false, session, trials, runaways: 0, known }
    }

    pub fn is_spent(&self) -> bool {
        self.left.built == 0 || self.runaways >= MOST_RUNAWAYS
    }

    /// The symptoms of each of these repairs of one file that does not compile.
    pub fn screen(
        &mut self,
        source: &Source,
        before: &Symptoms,
        batch: &[Repair],
    ) -> Result<Vec<Option<Symptoms>>, ToolError> {
        // One copy's build is its own screening, and so is a swap's. But a probe is never built.
        let is_built = |repair: &Repair| repair.candidate.proof != Proof::TypeChecks;
        if batch.iter().all(|repair| repair.source == batch[0].source && is_built(repair))
            || batch[0].goes_first
        {
            return Ok(vec![None; batch.len()]);
        }
        self.left.screened = self.left.screened.saturating_sub(batch.len());
        let (job, file) = (Job { source, ..self.job }, batch[0].file);
        let text = match slice::size(source) {
            ..=SMALL_SOURCE => source.text(file).to_owned(),
            _ => slice::outline(&job, file, before, batch),
        };
        let copies: Vec<_> = batch.iter().map(|repair| repair.candidate.edits.clone().apply(&text)).collect();
        match self.toolchain.screen(job, file, &copies, self.session) {
            Ok(found) => {
                Ok(found.into_iter().map(|it| (!it.is_empty()).then_some(Symptoms::Rejected(it))).collect())
            }
            Err(error) => self.give_up(error).map(|()| Vec::new()),
        }
    }

    /// `None` if the allowance is spent.
    pub fn try_out(&mut self, repair: &Repair) -> Result<Option<Symptoms>, ToolError> {
        let key = self.key(repair);
        if self.known.contains_key(&key) || self.is_spent() {
            return Ok(self.known.get(&key).cloned());
        }
        self.left.built -= usize::from(!repair.goes_first);
        let symptoms = match self.toolchain.build(Job { source: &repair.source, ..self.job }, self.session) {
            Ok(mut built) => self.run(BuiltCopy::alone(&mut built.program), key.1)?,
            Err(BuildError::Failed(BuildFailure::Rejected, messages)) => Symptoms::rejected(messages),
            Err(BuildError::Failed(BuildFailure::Mismatch(mismatch), _)) => Symptoms::Misfit(mismatch),
            Err(error) => return self.give_up(error).map(|()| None),
        };
        self.known.insert(key, symptoms.clone());
        Ok(Some(symptoms))
    }

    /// Spares `try_out` the builds of those repairs of one file of a sound `source` that can share one.
    pub fn try_together(&mut self, source: &Source, repairs: &[&Repair]) -> Result<(), ToolError> {
        let Some(file) = repairs.first().map(|repair| repair.file) else { return Ok(()) };
        let (job, text) = (Job { source, ..self.job }, source.text(file));
        let bodies = job.frontend().mutations(text).into_iter().filter_map(|it| it.body).collect::<Vec<_>>();
        let (mut sharing, mut mutations) = (Vec::new(), Vec::new());
        for repair in repairs {
            let change = Mutation::between(text, repair.source.text(file));
            if let Some(body) =
                bodies.iter().find(|it| it.start < change.span.start && change.span.end < it.end)
            {
                sharing.push(*repair);
                mutations.push(Mutation { body: Some(body.clone()), ..change });
            }
        }
        if mutations.len() < 2 || self.is_spent() {
            return Ok(());
        }
        self.left.built -= usize::from(!sharing[0].goes_first);
        let mutations: Vec<_> = mutations.iter().collect();
        let ran = with_shared_build(self.toolchain, job, self.session, (file, &mutations), |mut shared| {
            let mut places: Vec<_> = shared.members.iter().copied().zip(0..).collect();
            places.sort_unstable();
            for (member, place) in places {
                let key = self.key(sharing[member]);
                let symptoms = self.run(shared.copy(place), key.1)?;
                let ends_search = symptoms.passes() || self.runaways >= MOST_RUNAWAYS;
                self.known.insert(key, symptoms);
                if ends_search {
                    break;
                }
            }
            Ok(())
        });
        ran.map_or_else(|error| self.give_up(error), |ran| ran.unwrap_or(Ok(())))
    }

    /// With the number of failing cases after which the rest would change nothing.
    fn key(&self, repair: &Repair) -> (Source, usize) {
        let patience = match repair.candidate.proof {
            Proof::Passes => 0,
            Proof::Gains | Proof::CrashesWith(_) | Proof::RunsWithout(_) => self.trials.len(),
            _ => self.trials.len() / 2,
        };
        (repair.source.clone(), patience)
    }

    fn run(&mut self, mut copy: BuiltCopy, patience: usize) -> Result<Symptoms, ToolError> {
        let limit = self.job.limits.time_ms;
        let time_ms = (limit / 10).max(SHORTEST_TIME_MS).min(limit);
        let mut runs = Runs { total: self.trials.len(), ..Runs::default() };
        let mut ahead = Vec::new().into_iter();
        for (done, trial) in self.trials.iter().enumerate() {
            if ahead.as_slice().is_empty() && done >= SINGLE_RUNS && trial.origin.is_generated() {
                ahead = copy.run_ahead(&self.trials[done..], time_ms)?.into_iter();
            }
            let run = match ahead.next() {
                Some(run) => run,
                None => copy.run(trial.check, &trial.case, time_ms)?,
            };
            if verdict_of(&self.job.checks[trial.check], &trial.case, &run) == Verdict::Pass {
                runs.passed += 1;
                continue;
            }
            let is_runaway = !matches!(run.fault, None | Some(Fault::Panic { .. } | Fault::Assertion { .. }));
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
        self.was_cut_short = true;
        if let BuildError::Tool(ToolError::Cancelled) = error { Err(ToolError::Cancelled) } else { Ok(()) }
    }
}
