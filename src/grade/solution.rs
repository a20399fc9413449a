//! Grades one solution's source, or recalls the verdict that it got before.

use super::attempt::{Graded, grade_afresh};
use super::hidden_calls::hide_calls;
use super::oracle::unbuilt;
use super::outcome::{GradeError, Grading, Verdict};
use super::salvage::Salvage;
use super::sheet::assemble;
use super::{Grader, KataSources};
use crate::language::{BuildError, BuildFailure, Fault, Job, Session};
use crate::language_id::Language;
use crate::parallel::isolated;
use crate::source::Source;

impl Grader {
    /// `session` belongs to whoever wrote the source.
    pub fn grade_source(
        &self,
        kata_sources: &KataSources,
        language: Language,
        source: &Source,
        session: &Session,
    ) -> Grading {
        self.grade_source_in_steps(kata_sources, language, source, session, &|_| ())
    }

    pub(super) fn grade_source_in_steps(
        &self,
        kata_sources: &KataSources,
        language: Language,
        source: &Source,
        session: &Session,
        on_failure: &(dyn Fn(Grading) + Sync),
    ) -> Grading {
        let whole = |mut graded: Vec<Graded>| {
            for part in graded.iter_mut().filter(|_| !self.settings.reveal) {
                hide_calls(kata_sources.kata, language, &mut part.grading);
            }
            assemble(kata_sources.kata, language, graded, self.settings.partial_credit)
        };
        let grade = || {
            let every_part = self.notes.is_some_and(|notes| notes.for_every_part);
            let key = self.suite_key(kata_sources, language)?.with("verdict").with_source(Some(source));
            let key = key.with([self.settings.reveal, self.notes.is_some(), every_part].map(u8::from));
            let mut graded = match self.cache.get(key) {
                Some(known) => known,
                None => {
                    let early = |graded| on_failure(whole(graded));
                    let graded =
                        isolated(|| grade_afresh(self, kata_sources, language, source, session, &early));
                    let graded = graded.map_err(GradeError::Internal)??;
                    if graded.iter().all(|part| is_repeatable(&part.grading)) {
                        self.cache.put(key, &graded);
                    }
                    graded
                }
            };
            for part in &mut graded {
                part.grading.mistake = self.recognise(kata_sources, language, &part.behaviour);
            }
            Ok(graded)
        };
        whole(grade().unwrap_or_else(|error: GradeError| vec![Grading::from(error).into()]))
    }

    /// A sheet with stand-ins for the code that does not compile, every line in its place. Any other source as it is.
    pub fn compiling_rest(&self, job: Job, session: &Session) -> Result<Source, GradeError> {
        if job.parts.is_empty() {
            return Ok(job.source.clone());
        }
        let (toolchain, mut salvage) = (self.toolchain(job.language)?, Salvage::new(job));
        loop {
            let (source, has_stand_ins) = (salvage.copy(), salvage.copy() != job.source);
            let alone = Job { source, has_stand_ins, checks: &[], support: None, rules: &[], ..job };
            match toolchain.build(alone, session).map(drop) {
                Err(BuildError::Failed(BuildFailure::Rejected, errors)) if salvage.mend(&errors) => {}
                _ => return Ok(salvage.copy().clone()),
            }
        }
    }

    /// Does ahead of time what the next grading of the kata would wait for.
    pub fn warm_up(&self, kata_sources: &KataSources, language: Language, session: &Session) {
        let Ok(toolchain) = self.toolchain(language) else { return };
        let starter = kata_sources.sources(language).starter.as_ref().unwrap_or(Job::empty(language).source);
        // Whatever fails here fails again in the grading, which reports it.
        let _ = isolated(|| {
            drop(toolchain.build(kata_sources.job(language, starter), session));
            drop(self.suite(kata_sources, language));
        });
    }

    /// A solution is blamed for not fitting the calls only if the instructor's own code is no sign that
    /// nothing could fit them.
    pub(super) fn confirm_calls_compile(
        &self,
        kata_sources: &KataSources,
        language: Language,
    ) -> Result<(), GradeError> {
        let key = self.suite_key(kata_sources, language)?.with("calls compile");
        let (kata, sources) = (kata_sources.kata, kata_sources.sources(language));
        let starter = sources.starter.as_ref().filter(|_| kata.starter_compiles);
        let Some(source) = sources.reference.as_ref().or(starter) else { return Ok(()) };
        if self.cache.get::<()>(key).is_some() {
            return Ok(());
        }
        if let Err(error) = self.build_for_course(kata_sources, language, source)? {
            if sources.reference.is_some() {
                return Err(unbuilt(&kata.reference(language), error));
            }
            // A starter may leave whole definitions to the learner.
            if matches!(&error, BuildError::Failed(BuildFailure::Mismatch(misfit), _) if misfit.missing.is_empty())
            {
                return Err(unbuilt(&kata.starter(language), error));
            }
        }
        self.cache.put(key, &());
        Ok(())
    }
}

/// Whether the same code would get the same result on a machine in any other state.
fn is_repeatable(grading: &Grading) -> bool {
    let is_built_for_sure =
        matches!(grading.build_failure, None | Some(BuildFailure::Rejected | BuildFailure::Mismatch(_)));
    let is_settled = grading.cases.iter().all(|case| {
        let fault = case.detail.as_ref().and_then(|detail| detail.fault.as_ref());
        matches!(case.verdict, Some(Verdict::Pass | Verdict::Wrong | Verdict::Crash))
            && !matches!(
                fault,
                Some(Fault::Signal { .. } | Fault::TooManyThreads { .. } | Fault::TooManyFiles)
            )
    });
    grading.obstacle.is_none()
        && !grading.is_note_unsettled
        && is_built_for_sure
        && is_settled
        && grading.generated.iter().all(|tally| tally.passed + tally.failed == tally.total)
}
