//! One grading from the start: builds as much of a solution as will build, and grades each unit with it.

use std::panic::resume_unwind;
use std::sync::Arc;
use std::thread;

use super::judge::Judge;
use super::oracle::unbuilt;
use super::outcome::{GradeError, Grading, Verdict};
use super::plan::{self, Excerpt, Unit};
use super::salvage::Salvage;
use super::suite::Suite;
use super::support_types::confirm_types_are_in_reach;
use super::{Grader, KataSources};
use crate::course::{Behaviour, KATA_FILE};
use crate::diagnosis::Diagnosis;
use crate::language::{
    BuildError, BuildFailure, Built, CompilerMessage, Job, Mismatch, Session, Toolchain, words,
};
use crate::language_id::Language;
use crate::parallel::isolated;
use crate::source::Source;

/// Each takes out a layer of what depends on broken code.
const MOST_CUTS: usize = 50;

pub type Graded = (Grading, Behaviour);

struct Attempt<'a> {
    grader: &'a Grader,
    kata_sources: &'a KataSources<'a>,
    toolchain: &'a dyn Toolchain,
    session: &'a Session,
    /// For the whole of the learner's file.
    job: Job<'a>,
    suite: Arc<Suite>,
    units: &'a [Unit<'a>],
    /// For each unit; `None` while it is still to be built.
    graded: Vec<Option<Graded>>,
    /// Whether the latest build had the support code that no part needs.
    has_all_support: bool,
}

/// One grading for each part of a sheet, or else one for the kata. `on_failure` gets them before the diagnosis.
pub fn grade_afresh(
    grader: &Grader,
    kata_sources: &KataSources,
    language: Language,
    source: &Source,
    session: &Session,
    on_failure: &dyn Fn(Vec<Grading>),
) -> Result<Vec<Graded>, GradeError> {
    let (toolchain, units) = (grader.toolchain(language)?, plan::units(kata_sources, language));
    let rules: Vec<_> = kata_sources
        .rules(language)
        .iter()
        .chain(units.iter().flat_map(|unit| unit.rules))
        .cloned()
        .collect();
    let job = kata_sources.job(language, source);
    let job = Job { rules: &rules, needs_reach: !job.parts.is_empty() && !rules.is_empty(), ..job };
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
        has_all_support: true,
    };
    let mut salvage = Salvage::new(source);
    match built {
        Ok(built) => attempt.run(built, job, &salvage)?,
        Err(error) => attempt.salvage(error, &mut salvage)?,
    }
    let gradings = || attempt.graded.iter().flatten().map(|(grading, _)| grading);
    if gradings().any(|grading| grading.verdict.is_failure()) {
        on_failure(gradings().cloned().collect());
    }
    attempt.explain_first_failure(&salvage)?;
    Ok(attempt.graded.into_iter().flatten().collect())
}

impl<'a> Attempt<'a> {
    fn open(&self) -> Vec<usize> {
        (0..self.units.len()).filter(|at| self.graded[*at].is_none()).collect()
    }

    fn units(&self, chosen: &[usize]) -> Vec<&'a Unit<'a>> {
        chosen.iter().map(|at| &self.units[*at]).collect()
    }

    fn fail(&mut self, at: usize, failure: BuildFailure, compiler: Vec<CompilerMessage>) {
        let grading =
            Grading { build_failure: Some(failure), compiler, ..Grading::new(Verdict::CompileError) };
        self.graded[at] = Some((grading, Behaviour::new()));
    }

    /// Leaves out broken code and the parts that need it, until the rest builds or no part is left.
    fn salvage(&mut self, mut error: BuildError, salvage: &mut Salvage) -> Result<(), GradeError> {
        for cuts in 0.. {
            let BuildError::Failed(failure, messages) = error else {
                return Err(unbuilt(&self.kata_sources.kata.folder.join(KATA_FILE), error));
            };
            let is_sheet = !self.job.parts.is_empty();
            let can_go_on = match &failure {
                BuildFailure::Rejected => {
                    confirm_types_are_in_reach(self.kata_sources, &self.job, &messages)?;
                    is_sheet && cuts < MOST_CUTS && salvage.cut(self.job.frontend(), &messages)
                }
                BuildFailure::Mismatch(mismatch) => {
                    self.grader.confirm_calls_compile(self.kata_sources, self.job.language)?;
                    is_sheet && self.leave_out_misfits(mismatch, &messages, salvage)?
                }
                _ => false,
            };
            if !can_go_on {
                let causes =
                    Some(salvage.errors()).filter(|own| failure == BuildFailure::Rejected && !own.is_empty());
                let messages = causes.unwrap_or(messages);
                self.open().into_iter().for_each(|at| self.fail(at, failure.clone(), messages.clone()));
            }
            if self.open().is_empty() {
                break;
            }
            let excerpt = Excerpt::of(&self.job, &self.units(&self.open()));
            self.has_all_support = false;
            let needs_reach = self.job.needs_reach || salvage.has_stubs();
            let job = Job { source: &salvage.source, needs_reach, ..excerpt.job(self.job) };
            error = match self.toolchain.build(job, self.session) {
                Ok(built) => return self.run(built, job, salvage),
                Err(error) => error,
            };
        }
        Ok(())
    }

    /// Fails the part whose call does not fit. If the compiler names no call, each part is built alone.
    fn leave_out_misfits(
        &mut self,
        mismatch: &Mismatch,
        messages: &[CompilerMessage],
        salvage: &Salvage,
    ) -> Result<bool, GradeError> {
        let (open, language) = (self.open(), self.job.language);
        let has_call = |at: &&usize| {
            self.job.checks[self.units[**at].checks.clone()]
                .iter()
                .any(|check| check.calls.get(&language) == mismatch.call.as_ref())
        };
        let named: Vec<_> =
            open.iter().filter(|_| mismatch.call.is_some()).filter(has_call).copied().collect();
        // Messages about one call alone need no second look.
        if let ([at], 0 | 1) = (&named[..], messages.len()) {
            self.fail_misfit(*at, mismatch, messages, salvage);
            return Ok(true);
        }
        let mentions_missing = |at: &usize| {
            let calls = self.job.checks[self.units[*at].checks.clone()]
                .iter()
                .filter_map(|check| check.calls.get(&language));
            calls.flat_map(|call| words(call)).any(|word| mismatch.missing.contains(&word))
        };
        let (suspects, others): (Vec<_>, Vec<_>) =
            open.iter().partition(|at| named.contains(at) || mentions_missing(at));
        for group in [suspects, others] {
            for at in group {
                let excerpt = Excerpt::of(&self.job, &self.units(&[at]));
                let job =
                    Job { source: &salvage.source, rules: &[], needs_reach: false, ..excerpt.job(self.job) };
                match self.toolchain.build(job, self.session).map(drop) {
                    Err(BuildError::Failed(BuildFailure::Mismatch(own), said)) => {
                        self.fail_misfit(at, &own, &said, salvage)
                    }
                    Err(BuildError::Tool(trouble)) => return Err(trouble.into()),
                    _ => {}
                }
            }
            if self.open() != open {
                return Ok(true);
            }
        }
        // What does not fit may be support code that no part needs.
        Ok(self.has_all_support)
    }

    fn fail_misfit(
        &mut self,
        at: usize,
        mismatch: &Mismatch,
        messages: &[CompilerMessage],
        salvage: &Salvage,
    ) {
        let said = mismatch.missing.iter().chain(messages.iter().map(|message| &message.summary));
        match salvage.causes_named_in(&said.cloned().collect::<Vec<_>>().join(" ")) {
            causes if causes.is_empty() => {
                self.fail(at, BuildFailure::Mismatch(Box::new(mismatch.clone())), messages.to_vec())
            }
            causes => self.fail(at, BuildFailure::Rejected, causes),
        }
    }

    /// Grades the open units, which `job` was built for.
    fn run(
        &mut self,
        Built { mut program, warnings, dump }: Built,
        job: Job,
        salvage: &Salvage,
    ) -> Result<(), GradeError> {
        let (open, language) = (self.open(), job.language);
        let judge = Judge::new(job, dump.as_deref(), &self.units(&open));
        let mut running = Vec::new();
        for (place, (at, mut violations)) in
            open.into_iter().zip(judge.violations(self.kata_sources.rules(language))).enumerate()
        {
            match salvage.has_stubs().then(|| judge.facts(place)) {
                Some(Ok(facts)) => {
                    let causes = salvage.causes_of_stubs(&facts.possibly_reached().collect::<Vec<_>>());
                    if !causes.is_empty() {
                        self.fail(at, BuildFailure::Rejected, causes);
                        continue;
                    }
                }
                // Nothing shows that it stays clear of the stubs, and hiding the code must not help.
                Some(Err(failure)) if failure.cure.is_some() => {
                    self.fail(at, BuildFailure::Rejected, salvage.errors());
                    continue;
                }
                Some(Err(failure)) => violations = Err(failure.into()),
                None => {}
            }
            running.push((place, at, violations));
        }
        let units = self.units(&running.iter().map(|(_, at, _)| *at).collect::<Vec<_>>());
        let ran = self.grader.run_cases(self.kata_sources, language, &mut program, &self.suite, &units)?;
        for ((place, at, violations), (mut grading, behaviour)) in running.into_iter().zip(ran) {
            grading.compiler = warnings.clone();
            if !job.parts.is_empty()
                && grading.verdict != Verdict::Pass
                && !warnings.is_empty()
                && let Ok(facts) = judge.facts(place)
            {
                grading.compiler.retain(|warning| {
                    warning.line.is_none_or(|line| facts.code_lines.iter().any(|it| it.line == line))
                });
            }
            match (violations, grading.verdict) {
                (Ok(found), Verdict::Pass) if !found.is_empty() => {
                    (grading.verdict, grading.violations) = (Verdict::Rule, found)
                }
                (Ok(found), _) => grading.violations = found,
                (Err(obstacle), Verdict::Pass) => grading = obstacle.into(),
                (Err(_), _) => {}
            }
            self.graded[at] = Some((grading, behaviour));
        }
        // An error that fails no part is still worth knowing of.
        if let Some(all) = self
            .graded
            .iter_mut()
            .flatten()
            .map(|(grading, _)| (grading.verdict == Verdict::Pass).then_some(grading))
            .collect::<Option<Vec<_>>>()
        {
            all.into_iter().for_each(|grading| grading.compiler.extend(salvage.errors()));
        }
        Ok(())
    }

    fn explain_first_failure(&mut self, salvage: &Salvage) -> Result<(), GradeError> {
        let mut graded = self
            .graded
            .iter_mut()
            .zip(self.units)
            .filter_map(|(graded, unit)| Some((&mut graded.as_mut()?.0, unit)));
        let Some((grading, unit)) = graded.find(|(grading, _)| grading.verdict.is_failure()) else {
            return Ok(());
        };
        let (toolchain, session) = (self.toolchain, self.session);
        let part = (!self.job.parts.is_empty())
            .then(|| (Excerpt::of(&self.job, &[unit]), self.suite.only(&unit.checks)));
        let (job, suite) =
            part.as_ref().map_or((self.job, &*self.suite), |(excerpt, suite)| (excerpt.job(self.job), suite));
        let source =
            if grading.build_failure == Some(BuildFailure::Rejected) { job.source } else { &salvage.source };
        let job = Job { source, needs_reach: false, limits: unit.limits, ..job };
        *grading = Diagnosis { toolchain, job, session, suite }.annotate(grading.clone())?;
        Ok(())
    }
}
