//! After a pass: the reference, and the linter's advice as far as the kata allows it.

use super::Explorer;
use super::outcome::{ExploreError, Review};
use crate::grade::outcome::Verdict;
use crate::language::lint::Lint;

/// Each may cost a grading.
const MOST_LINTS: usize = 10;

impl Explorer<'_> {
    pub(super) fn review(&self) -> Result<Review, ExploreError> {
        if self.kata_sources.is_starter(self.language, self.source)
            || self.grade(self.source)?.verdict != Verdict::Pass
        {
            return Err(ExploreError::NotPassed);
        }
        let mut linting = self.toolchain.lint(&self.job(), self.session);
        if let Ok(found) = &mut linting.found {
            found.sort_by_key(|lint| lint.line);
            *found =
                found.drain(..).take(2 * MOST_LINTS).filter(|it| self.allows(it)).take(MOST_LINTS).collect();
        }
        let reference = self.kata_sources.sources(self.language).reference.clone();
        let reference = reference
            .map(|source| (self.kata_sources.kata.reference(self.language), source.root().to_owned()));
        // A failure to measure costs only this remark.
        let growth =
            self.grader.outgrows_reference(self.kata_sources, self.job(), self.session).ok().flatten();
        Ok(Review { growth, answer: self.source.root().to_owned(), reference, linting })
    }

    /// A suggestion is tried out. Advice without one is judged by what it names.
    fn allows(&self, lint: &Lint) -> bool {
        let kata = self.kata_sources.kata;
        let tracks = kata
            .tracks
            .get(&self.language)
            .into_iter()
            .chain(kata.parts_in(self.language).map(|(_, track)| track));
        let rules: Vec<_> = tracks.flat_map(|track| &track.rules).collect();
        match lint
            .taken
            .as_ref()
            .map(|source| self.grade(&self.source.with_root(source)).map(|grading| grading.verdict))
        {
            Some(Ok(Verdict::Pass)) => true,
            None => !rules.iter().flat_map(|rule| rule.library_names()).any(|name| {
                let name = name.to_string();
                let last = name.rsplit(['.', ':']).next().unwrap_or_default();
                lint.message.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == last)
            }),
            // It needs an import, or has a gap to fill in, so nothing can be told of the rules.
            Some(Ok(Verdict::CompileError)) => !rules.iter().any(|rule| rule.applies_to(self.language)),
            Some(_) => false,
        }
    }
}
