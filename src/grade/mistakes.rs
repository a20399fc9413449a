//! Finds the known mistake that a failing solution behaves like.

use std::sync::Arc;

use super::behaviour::{behaviour, is_alike, is_telling};
use super::case_runner::{CaseRunner, Outcome};
use super::outcome::{GradeError, Mistake};
use super::{Conditions, Grader, KataSources};
use crate::course::{Behaviour, KnownMistake};
use crate::language::BuildError;
use crate::language_id::Language;
use crate::parallel::in_parallel;
use crate::parallel::isolated;
use crate::source::Source;

const PATIENCE: usize = 3;

impl Grader {
    /// Feedback is a courtesy, so any trouble here leaves the verdict alone. `verify` reports it.
    pub(super) fn recognise(
        &self,
        kata_sources: &KataSources,
        language: Language,
        solution: &Behaviour,
    ) -> Option<Mistake> {
        if !is_telling(solution) {
            return None;
        }
        let languages = [language].into_iter().chain(Language::ALL);
        let mut known = languages.filter_map(|language| self.known_mistakes(kata_sources, language).ok());
        let known = known.find(|known| !known.is_empty())?;
        let mut alike = known.iter().filter(|mistake| is_alike(solution, &mistake.behaviour));
        let first = alike.next().filter(|first| !first.feedback.is_empty())?;
        let is_sure = alike.all(|other| other.feedback == first.feedback);
        is_sure.then(|| Mistake { name: first.name.clone(), feedback: first.feedback.clone() })
    }

    /// Those in the language that compile, or else those that the course was exported with.
    pub fn known_mistakes(
        &self,
        kata_sources: &KataSources,
        language: Language,
    ) -> Result<Arc<Vec<KnownMistake>>, GradeError> {
        let files = kata_sources.kata.mistakes(language)?;
        if files.is_empty() {
            let mut exported = kata_sources.kata.exported_mistakes()?;
            exported.retain(|mistake| mistake.language == language);
            return Ok(Arc::new(exported));
        }
        let key = self.suite_key(kata_sources, language)?.with("mistakes");
        let key = files.iter().fold(key, |key, file| key.with(&file.name).with(&file.source));
        self.mistakes.get(key, || {
            if let Some(known) = self.cache.get(key) {
                return Ok(known);
            }
            let behaviours = in_parallel(&files, |file| {
                isolated(|| {
                    self.behaviour_of(
                        kata_sources,
                        language,
                        &kata_sources.like_reference(language, &file.source),
                    )
                })
                .map_err(GradeError::Internal)?
            });
            let mut known = Vec::new();
            for (file, behaviour) in files.into_iter().zip(behaviours) {
                let (name, feedback) = (file.name, file.feedback);
                known.extend(behaviour?.map(|behaviour| KnownMistake {
                    name,
                    language,
                    feedback,
                    behaviour,
                }));
            }
            self.cache.put(key, &known);
            Ok(known)
        })
    }

    fn behaviour_of(
        &self,
        kata_sources: &KataSources,
        language: Language,
        source: &Source,
    ) -> Result<Option<Behaviour>, GradeError> {
        let suite = self.suite(kata_sources, language)?;
        let mut program = match self.build_for_course(kata_sources, language, source)? {
            Ok(program) => program,
            Err(BuildError::Tool(trouble)) => return Err(trouble.into()),
            Err(_) => return Ok(None),
        };
        let mut outcomes: Vec<_> = suite.trials.iter().map(|_| Outcome::default()).collect();
        let mut conditions = Conditions::new(self, kata_sources, language);
        CaseRunner::hurried(PATIENCE).run_suite(
            &mut program,
            &mut conditions,
            &suite,
            false,
            &mut outcomes,
        )?;
        Ok(Some(behaviour(&kata_sources.kata.checks, &suite, outcomes.iter().map(|outcome| outcome.sign))))
    }
}
