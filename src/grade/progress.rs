//! Which code belongs to each failing part, and whether the learner has begun it.

use super::KataSources;
use super::attempt::Graded;
use super::outcome::{LineRange, Verdict};
use super::plan::{Excerpt, Unit};
use crate::language::{Declaration, Frontend, Job, Kind, Names, needed_by};
use crate::source::{FileId, LineIndex, Source};

/// A source with the declarations of each of its files.
struct Outline<'a> {
    frontend: &'static dyn Frontend,
    source: &'a Source,
    declarations: Vec<Vec<Declaration>>,
}

impl<'a> Outline<'a> {
    fn of(frontend: &'static dyn Frontend, source: &'a Source) -> Outline<'a> {
        let declarations = source.texts().map(|text| frontend.declarations(text)).collect();
        Outline { frontend, source, declarations }
    }

    /// The declarations that code with these names needs, other than imports.
    fn needed(&self, mut names: Names) -> Vec<(FileId, &Declaration)> {
        loop {
            let (known, mut needed) = (names.len(), Vec::new());
            for ((file, text), declarations) in self.source.files().zip(&self.declarations) {
                let found = needed_by(self.frontend, &mut names, text, declarations);
                needed.extend(found.into_iter().filter(|it| it.kind != Kind::Import).map(|it| (file, it)));
            }
            if names.len() == known || self.declarations.len() == 1 {
                return needed;
            }
        }
    }

    fn tokens(&self, needed: &[(FileId, &Declaration)]) -> Vec<&'a str> {
        let code = needed.iter().filter(|(_, found)| found.kind != Kind::Annotation);
        code.flat_map(|(file, found)| self.frontend.tokens(&self.source.text(*file)[found.bytes.clone()]))
            .collect()
    }
}

pub fn describe(kata_sources: &KataSources, job: Job, units: &[Unit], graded: &mut [Graded]) {
    let frontend = job.frontend();
    let solution = Outline::of(frontend, job.source);
    let starter = kata_sources.sources(job.language).starter.as_ref().filter(|_| kata_sources.kata.is_sheet);
    let starter = starter.map(|starter| Outline::of(frontend, starter));
    let lines: Vec<_> = job.source.texts().map(LineIndex::new).collect();
    for (unit, part) in units.iter().zip(graded).filter(|(_, part)| part.grading.verdict.is_failure()) {
        let excerpt = Excerpt::of(&job, &[unit]);
        let names = excerpt.job(job).mentioned_by_kata();
        let needed = solution.needed(names.clone());
        for (file, found) in &needed {
            let (first, last) = lines[file.0].lines(&found.bytes).into_inner();
            part.grading.reached.push(LineRange { file: *file, first, last });
        }
        let is_as_given =
            |starter: &Outline| starter.tokens(&starter.needed(names)) == solution.tokens(&needed);
        part.is_untouched = matches!(part.grading.verdict, Verdict::Crash | Verdict::Wrong)
            && starter.as_ref().is_some_and(is_as_given);
    }
}
