//! Puts a kata's suite together, and asks the reference only for what is not cached.

use std::sync::Arc;

use super::oracle::Oracle;
use super::outcome::GradeError;
use super::suite::{Suite, Trial};
use super::{Grader, KataSources};
use crate::cache::Key;
use crate::course::Origin;
use crate::language_id::Language;

impl Grader {
    /// Of all that the suite depends on.
    pub fn suite_key(&self, kata_sources: &KataSources, language: Language) -> Result<Key, GradeError> {
        let toolchain = self.toolchain(language)?;
        let libraries = toolchain.libraries(&kata_sources.kata.build)?;
        let machine = toolchain
            .installation()
            .identity()
            .with(&libraries.identity)
            .with([u8::from(self.settings.is_confined)]);
        Ok(kata_sources.key().with(language.id()).with(self.settings.seed.to_le_bytes()).with_key(machine))
    }

    pub fn suite(&self, kata_sources: &KataSources, language: Language) -> Result<Arc<Suite>, GradeError> {
        let key = self.suite_key(kata_sources, language)?;
        self.listed_tests(kata_sources, language)?;
        self.suites.get(key, || {
            let mut oracle = Oracle::new(self, kata_sources, language);
            let mut trials = Vec::new();
            for (index, check) in kata_sources.kata.checks.iter().enumerate() {
                if !check.calls.contains_key(&language) {
                    continue;
                }
                trials.extend(self.test_trials(kata_sources, language, index)?);
                let key = key.with("generated").with(&check.name);
                let generated = match check.generate.as_ref().map(|_| self.cache.get(key)) {
                    None => Vec::new(),
                    Some(Some(cached)) => cached,
                    Some(None) => oracle.generate(index).inspect(|cases| self.cache.put(key, cases))?,
                };
                let cases = check.cases.iter().cloned().chain(generated).enumerate();
                trials.extend(cases.map(|(place, case)| Trial {
                    check: index,
                    origin: if case.generated && !case.hidden {
                        Origin::Generated
                    } else {
                        Origin::Listed(place + 1)
                    },
                    case,
                }));
            }
            trials.sort_by_key(|trial| trial.origin.is_generated());
            if trials.iter().any(|trial| trial.case.panics.is_some()) {
                let key = key.with("stubs");
                let stubs = match self.cache.get(key) {
                    Some(cached) => cached,
                    None => self
                        .stubs(kata_sources, language, &trials, &mut oracle)
                        .inspect(|stubs| self.cache.put(key, stubs))?,
                };
                for (index, message) in stubs {
                    trials[index].case.stub = Some(message);
                }
            }
            Ok(Suite { trials })
        })
    }
}
