//! A kata in one language, with what it takes to build and grade the instructor's files for it.

use std::path::PathBuf;

use super::finding::{Fault, Finding};
use crate::course::Limits;
use crate::grade::outcome::{GradeError, Grading, KataResult};
use crate::grade::{Grader, KataSources};
use crate::language::{BuildError, Job, Program, Session};
use crate::language_id::Language;
use crate::rules::Rule;
use crate::source::Source;

#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub grader: &'a Grader,
    pub session: &'a Session,
    pub kata_sources: &'a KataSources<'a>,
    pub language: Language,
}

impl<'a> Subject<'a> {
    pub fn reference(&self) -> Option<&'a Source> {
        self.kata_sources.sources(self.language).reference.as_ref()
    }

    /// The kata's, and those of every part.
    pub fn rules(&self) -> Vec<&'a Rule> {
        let kata = self.kata_sources.kata;
        let of_parts = kata.parts_in(self.language).map(|(_, track)| track);
        kata.tracks.get(&self.language).into_iter().chain(of_parts).flat_map(|track| &track.rules).collect()
    }

    /// Those that hold for a check.
    pub fn limits(&self, check: usize) -> Limits {
        let part =
            self.kata_sources.kata.parts_in(self.language).find(|(part, _)| part.checks.contains(&check));
        part.map_or_else(|| self.kata_sources.limits(self.language), |(_, track)| track.limits)
    }

    /// As a learner's solution would be, for each part of a sheet or else for the whole kata.
    pub fn grade_parts(&self, source: &Source) -> Result<Vec<Grading>, GradeError> {
        let grading = self.grade(source)?;
        let parts: Vec<_> = grading.parts.iter().map(|part| part.grading.clone()).collect();
        Ok(if parts.is_empty() { vec![grading] } else { parts })
    }

    /// As a learner's solution would be.
    pub fn grade(&self, source: &Source) -> Result<Grading, GradeError> {
        let mut grading = self.grader.grade_source(self.kata_sources, self.language, source, self.session);
        grading.obstacle.take().map_or(Ok(grading), Err)
    }

    pub fn job(&self, source: &'a Source) -> Job<'a> {
        self.kata_sources.job(self.language, source)
    }

    /// The inner error is the source's fault.
    pub fn build(&self, job: Job<'a>) -> Result<Result<Program<'a>, BuildError>, GradeError> {
        match self.grader.toolchain(self.language)?.build(job, self.session) {
            Err(BuildError::Tool(trouble)) => Err(trouble.into()),
            built => Ok(built.map(|built| built.program)),
        }
    }

    /// A finding with the grading that shows it.
    pub fn shown(&self, file: PathBuf, source: &Source, fault: Fault, grading: Grading) -> Finding {
        let (kata, part) = (self.kata_sources.kata, grading.part.clone());
        let evidence = KataResult {
            kata: kata.id.clone(),
            title: kata.title.clone(),
            topic: kata.topic.clone(),
            language: self.language,
            compiler: None,
            file: Some(file.clone()),
            started: true,
            points: kata.points,
            score: 0.0,
            hints: 0,
            reference: None,
            source: source.root().to_owned(),
            modules: source.modules().to_vec(),
            milliseconds: 0,
            grading,
        };
        Finding { evidence: Some(Box::new(evidence)), part, ..Finding::new(file, fault) }
    }
}
