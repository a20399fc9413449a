//! One grading from the start: builds as much of a solution as will build, and grades each part with it.

use std::panic::resume_unwind;
use std::sync::Arc;
use std::thread;

use serde::{Deserialize, Serialize};

use super::failure::FailedPart;
use super::inspection::Inspector;
use super::judge::{Judge, Violations};
use super::misfits::{self, Misfit};
use super::oracle::unbuilt;
use super::outcome::{GradeError, Grading, Verdict};
use super::plan::{self, Excerpt, Unit};
use super::progress;
use super::salvage::Salvage;
use super::suite::Suite;
use super::support_types::confirm_types_are_in_reach;
use super::{Grader, KataSources};
use crate::course::{Behaviour, KATA_FILE};
use crate::language::{
    BuildError, BuildFailure, Built, CompilerMessage, Fault, Job, Mismatch, Program, Session, Toolchain,
};
use crate::language_id::Language;
use crate::parallel::isolated;
use crate::rules::Rule;
use crate::source::Source;

/// A compiler reports errors stage by stage, but syntax errors and modules one at a time.
const MOST_BUILDS: usize = 100;

/// What came of one part.
#[derive(Clone, Serialize, Deserialize)]
pub struct Graded {
    pub grading: Grading,
    pub behaviour: Behaviour,
    /// Whether the code that its calls name is still as the starter has it.
    pub is_untouched: bool,
}

impl From<Grading> for Graded {
    fn from(grading: Grading) -> Graded {
        Graded { grading, behaviour: Behaviour::new(), is_untouched: false }
    }
}

struct Attempt<'a> {
    grader: &'a Grader,
    kata_sources: &'a KataSources<'a>,
    toolchain: &'a dyn Toolchain,
    session: &'a Session,
    /// For the solution as it was written, with every part's calls.
    job: Job<'a>,
    suite: Arc<Suite>,
    units: &'a [Unit<'a>],
    /// For each unit; `None` while it is still to be built.
    graded: Vec<Option<Graded>>,
    /// Only for a sheet that does not compile.
    salvage: Option<Salvage<'a>>,
}

/// One entry for each part. `on_failure` gets them before the diagnosis, and also before the slow rules.
pub fn grade_afresh(
    grader: &Grader,
    kata_sources: &KataSources,
    language: Language,
    source: &Source,
    session: &Session,
    on_failure: &dyn Fn(Vec<Graded>),
) -> Result<Vec<Graded>, GradeError> {
    let (toolchain, units) = (grader.toolchain(language)?, plan::units(kata_sources, language));
    let mut rules = kata_sources.rules(language).to_vec();
    rules.extend(units.iter().flat_map(|unit| unit.rules).cloned());
    let needs_reach = kata_sources.kata.is_sheet && !rules.is_empty();
    let job = Job { rules: &rules, needs_reach, ..kata_sources.job(language, source) };
    let (suite, built) = thread::scope(|scope| {
        let suite = scope.spawn(|| isolated(|| grader.suite(kata_sources, language)));
        let built = toolchain.build(job, session);
        (suite.join().unwrap_or_else(|panic| resume_unwind(panic)), built)
    });
    let (suite, graded) = (suite.map_err(GradeError::Internal)??, vec![None; units.len()]);
    let mut attempt = Attempt {
        grader,
        kata_sources,
        toolchain,
        session,
        job,
        suite,
        units: &units,
        graded,
        salvage: None,
    };
    let mut program = match built {
        Ok(built) => Some(attempt.run(built, job)?),
        Err(error) => attempt.build_the_rest(error).map(|()| None)?,
    };
    let mut graded: Vec<_> = attempt.graded.iter_mut().filter_map(Option::take).collect();
    let due = attempt.due_for_slow_rules(&graded);
    if !due.is_empty() {
        // It may hold the compiler, which those rules need.
        program = None;
        on_failure(graded.clone());
        attempt.judge_slow_rules(&due, &mut graded);
    }
    if graded.iter().any(|part| part.grading.verdict.is_failure()) {
        progress::describe(kata_sources, job, &units, &mut graded);
        on_failure(graded.clone());
        if let Some(notes) = grader.notes {
            let whole = FailedPart { grader, kata_sources, toolchain, job, session, suite: &attempt.suite };
            notes.add(whole, attempt.salvage.as_ref(), graded.iter_mut().zip(&units), program)?;
        }
    }
    Ok(graded)
}

impl<'a> Attempt<'a> {
    /// The units that are still to be built.
    fn open(&self) -> Vec<usize> {
        (0..self.units.len()).filter(|at| self.graded[*at].is_none()).collect()
    }

    fn units(&self, chosen: &[usize]) -> Vec<&'a Unit<'a>> {
        chosen.iter().map(|at| &self.units[*at]).collect()
    }

    /// What is built: the solution, or else the copy of it that compiles.
    fn source(&self) -> &Source {
        self.salvage.as_ref().map_or(self.job.source, Salvage::copy)
    }

    fn fail(&mut self, at: usize, failure: BuildFailure, compiler: Vec<CompilerMessage>) {
        self.graded[at] = Some(Grading::unbuilt(failure, compiler).into());
    }

    /// Fails the parts that the error is about and builds the others, until they build or none is left.
    fn build_the_rest(&mut self, mut error: BuildError) -> Result<(), GradeError> {
        for builds in 1.. {
            let BuildError::Failed(failure, messages) = error else {
                return Err(unbuilt(&self.kata_sources.kata.folder.join(KATA_FILE), error));
            };
            let may_go_on = self.kata_sources.kata.is_sheet && builds < MOST_BUILDS;
            let has_progressed = match &failure {
                BuildFailure::Rejected => {
                    confirm_types_are_in_reach(self.kata_sources, &self.job, &messages)?;
                    may_go_on && self.set_broken_code_aside(&messages)
                }
                BuildFailure::Mismatch(mismatch) => {
                    self.grader.confirm_calls_compile(self.kata_sources, self.job.language)?;
                    // The first build also had the support code that no part needs.
                    may_go_on && (self.fail_misfits(mismatch, &messages)? || builds == 1)
                }
                _ => false,
            };
            if !has_progressed {
                let own =
                    self.salvage.as_ref().filter(|_| failure == BuildFailure::Rejected).map(Salvage::errors);
                let mut messages = own.filter(|errors| !errors.is_empty()).unwrap_or(messages);
                messages.dedup_by(|a, b| a.text == b.text);
                self.open().into_iter().for_each(|at| self.fail(at, failure.clone(), messages.clone()));
            }
            if self.open().is_empty() {
                break;
            }
            let (excerpt, source) =
                (Excerpt::of(&self.job, &self.units(&self.open())), self.source().clone());
            let needs_reach =
                self.job.needs_reach || self.salvage.as_ref().is_some_and(Salvage::has_broken_methods);
            let has_stand_ins = self.salvage.is_some();
            let job = Job { source: &source, needs_reach, has_stand_ins, ..excerpt.job(self.job) };
            error = match self.toolchain.build(job, self.session) {
                Ok(built) => return self.run(built, job).map(drop),
                Err(error) => error,
            };
        }
        Ok(())
    }

    /// Returns whether there is a new copy to try.
    fn set_broken_code_aside(&mut self, errors: &[CompilerMessage]) -> bool {
        let mut salvage = self.salvage.take().unwrap_or_else(|| Salvage::new(self.job));
        let has_changed = salvage.mend(errors);
        for at in self.open() {
            let causes = salvage.errors_named_by(Excerpt::of(&self.job, &[&self.units[at]]).job(self.job));
            if !causes.is_empty() {
                self.fail(at, BuildFailure::Rejected, causes);
            }
        }
        self.salvage = Some(salvage);
        has_changed
    }

    /// Fails the parts whose calls do not fit the solution. Returns whether there were any.
    fn fail_misfits(
        &mut self,
        mismatch: &Mismatch,
        messages: &[CompilerMessage],
    ) -> Result<bool, GradeError> {
        let (open, source) = (self.open(), self.source().clone());
        let job = Job { source: &source, has_stand_ins: self.salvage.is_some(), ..self.job };
        let mut found = misfits::blamed(job, &self.units(&open), mismatch, messages);
        if found.is_empty() {
            found = misfits::by_building(self.toolchain, job, &self.units(&open), self.session)?;
        }
        let has_found = !found.is_empty();
        for Misfit { unit, mismatch, messages } in found {
            let said = mismatch.missing.iter().chain(messages.iter().map(|message| &message.summary));
            let said = said.cloned().collect::<Vec<_>>().join(" ");
            match self.salvage.as_ref().map(|salvage| salvage.errors_named_in(&said)) {
                Some(causes) if !causes.is_empty() => self.fail(open[unit], BuildFailure::Rejected, causes),
                _ => self.fail(open[unit], BuildFailure::Mismatch(Box::new(mismatch)), messages),
            }
        }
        Ok(has_found)
    }

    /// Grades the open units, which `job` was built for.
    fn run<'p>(&mut self, built: Built<'p>, job: Job) -> Result<Program<'p>, GradeError> {
        let Built { mut program, warnings, dump } = built;
        let (open, language) = (self.open(), job.language);
        let judge = Judge::new(job, dump.as_deref(), &self.units(&open));
        let mut running = Vec::new();
        for (place, (at, violations)) in open.iter().copied().zip(self.violations(&judge)).enumerate() {
            match self.broken_code_run_by(&judge, place) {
                Ok(causes) if causes.is_empty() => running.push((place, at, violations)),
                Ok(causes) => self.fail(at, BuildFailure::Rejected, causes),
                Err(error) => running.push((place, at, Err(error))),
            }
        }
        let units = self.units(&running.iter().map(|(_, at, _)| *at).collect::<Vec<_>>());
        let ran = self.grader.run_cases(self.kata_sources, language, &mut program, &self.suite, &units)?;
        for ((place, at, violations), (mut grading, behaviour)) in running.into_iter().zip(ran) {
            let causes = self.traps_met_in(&grading);
            if !causes.is_empty() {
                self.fail(at, BuildFailure::Rejected, causes);
                continue;
            }
            grading.compiler = warnings.clone();
            if self.kata_sources.kata.is_sheet && grading.verdict != Verdict::Pass {
                judge.keep_those_reached(place, &mut grading.compiler);
            }
            self.graded[at] = Some(Graded { behaviour, ..grading.with_violations(violations).into() });
        }
        // An error that fails no part is still worth knowing of.
        let all_pass = self.graded.iter().flatten().all(|part| part.grading.verdict == Verdict::Pass);
        if let Some(salvage) = self.salvage.as_ref().filter(|_| all_pass) {
            self.graded.iter_mut().flatten().for_each(|part| part.grading.compiler.extend(salvage.errors()));
        }
        Ok(program)
    }

    /// The parts that pass their cases, and have a rule that takes a tool or a build, or a bound on growth.
    fn due_for_slow_rules(&self, graded: &[Graded]) -> Vec<usize> {
        let of_kata = self.kata_sources.rules(self.job.language);
        let is_due = |at: &usize| {
            let unit = &self.units[*at];
            let is_inspected =
                of_kata.iter().chain(unit.rules).any(|rule| matches!(rule, Rule::Inspected(_)));
            let has_bound = self.job.checks[unit.checks.clone()].iter().any(|check| check.growth.is_some());
            matches!(graded[*at].grading.verdict, Verdict::Pass | Verdict::Rule)
                && (is_inspected || has_bound)
        };
        (0..graded.len()).filter(is_due).collect()
    }

    fn judge_slow_rules(&self, due: &[usize], graded: &mut [Graded]) {
        let of_kata = self.kata_sources.rules(self.job.language);
        let whole = Job { source: self.source(), has_stand_ins: self.salvage.is_some(), ..self.job };
        let mut inspector = Inspector::new(self.toolchain, whole, self.session);
        for &at in due {
            let (excerpt, grading) = (Excerpt::of(&self.job, &[&self.units[at]]), &mut graded[at].grading);
            let remarks = inspector.violations(excerpt.job(whole), of_kata, self.units[at].rules);
            let all = remarks.map(|remarks| [grading.violations.clone(), remarks].concat());
            *grading = grading.clone().with_violations(all);
            if grading.verdict == Verdict::Pass {
                let violations =
                    self.grader.growth_violations(self.kata_sources, excerpt.job(whole), self.session);
                *grading = grading.clone().with_violations(violations);
            }
        }
    }

    /// For each open unit. The kata's rules are about the whole file, also its code that was not built.
    fn violations(&self, judge: &Judge) -> Vec<Violations> {
        let rules = self.kata_sources.rules(self.job.language);
        let has_failed_parts = self.open().len() < self.units.len();
        if self.salvage.is_none() && !has_failed_parts {
            return judge.violations(rules);
        }
        let source = self.salvage.as_ref().map_or(self.job.source, |it| it.readable().unwrap_or(it.copy()));
        // What a failed part was to use may stand in code that cannot be read.
        let excuses_demands = has_failed_parts && source != self.job.source;
        let rules: Vec<_> =
            rules.iter().filter(|rule| !(excuses_demands && rule.is_demand())).cloned().collect();
        judge.violations_within(Job { source, ..self.job }, &rules)
    }

    /// The errors behind the methods that a unit's calls can run.
    fn broken_code_run_by(&self, judge: &Judge, place: usize) -> Result<Vec<CompilerMessage>, GradeError> {
        let Some(salvage) = &self.salvage else { return Ok(Vec::new()) };
        let causes = salvage.readable().and_then(|_| match salvage.has_broken_methods() {
            true => judge.facts(place).map(|facts| salvage.errors_run_by(facts)),
            false => Ok(Vec::new()),
        });
        match causes {
            // Nothing shows that it stays clear of the broken code, and hiding the code must not help.
            Err(failure) if failure.cure.is_some() => Ok(salvage.errors()),
            causes => Ok(causes?),
        }
    }

    /// The errors behind the traps that cases ran into, by a way that only the kata's own code shows.
    fn traps_met_in(&self, grading: &Grading) -> Vec<CompilerMessage> {
        let Some(salvage) = &self.salvage else { return Vec::new() };
        for detail in grading.cases.iter().filter_map(|case| case.detail.as_ref()) {
            if let Some(Fault::Panic { file, line: Some(line), .. }) = detail.fault {
                let causes = salvage.errors_trapped_at(file, line);
                if !causes.is_empty() {
                    return causes;
                }
            }
        }
        Vec::new()
    }
}
