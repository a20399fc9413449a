//! Tries small changes to the reference, and reports those that pass the kata though they are wrong.

mod inputs;
mod references;
mod search;

use self::search::{Fate, Search};
use super::finding::{Fault, Finding, Gap, Tally};
use super::subject::Subject;
use crate::course::spec::rewrite::case_table;
use crate::diagnosis::copies::{BuiltCopy, SharedBuild, with_shared_build};
use crate::grade::outcome::{GradeError, Verdict};
use crate::language::{BuildError, Mutation, frontend};
use crate::source::{FileId, Source};

/// Each copy of a body adds to its function's stack frame.
const MOST_IN_ONE_BUILD: usize = 32;

/// The reference is known to pass.
pub fn try_all(
    subject: &Subject,
    source: &Source,
    findings: &mut Vec<Finding>,
    on_mutant: &dyn Fn(),
) -> Result<Tally, GradeError> {
    let (search, tally) = (Search::new(*subject)?, Tally::default());
    let mut mutants =
        Mutants { subject, source, file: FileId::ROOT, search, on_mutant, tally, gaps: Vec::new() };
    for (file, text) in source.files() {
        // Another kata's reference is that kata's to test.
        if source
            .module(file)
            .is_some_and(|module| !module.file.starts_with(&subject.kata_sources.kata.folder))
        {
            continue;
        }
        mutants.file = file;
        let mutations = frontend(subject.language).mutations(text);
        let (together, mut alone): (Vec<_>, Vec<_>) = mutations.iter().partition(|one| one.body.is_some());
        for batch in together.chunks(MOST_IN_ONE_BUILD) {
            if !mutants.try_together(batch)? {
                alone.extend(batch);
            }
        }
        for mutation in alone {
            mutants.try_alone(mutation)?;
        }
        mutants.gaps.sort_by_key(|(start, _)| *start);
        findings.extend(mutants.gaps.drain(..).map(|(_, finding)| finding));
    }
    Ok(mutants.tally)
}

struct Mutants<'a> {
    subject: &'a Subject<'a>,
    source: &'a Source,
    /// The one that is being changed.
    file: FileId,
    search: Search<'a>,
    on_mutant: &'a dyn Fn(),
    tally: Tally,
    /// Each with where its change starts.
    gaps: Vec<(usize, Finding)>,
}

impl Mutants<'_> {
    /// Returns whether they could share a build.
    fn try_together(&mut self, batch: &[&Mutation]) -> Result<bool, GradeError> {
        let subject = self.subject;
        let (toolchain, job) = (subject.grader.toolchain(subject.language)?, subject.job(self.source));
        match with_shared_build(toolchain, job, subject.session, (self.file, batch), |it| {
            self.run_each(it, batch)
        }) {
            Ok(Some(outcome)) => outcome,
            Err(BuildError::Tool(error)) => Err(error.into()),
            Ok(None) | Err(_) => Ok(false),
        }
    }

    fn run_each(&mut self, mut shared: SharedBuild, batch: &[&Mutation]) -> Result<bool, GradeError> {
        let members = shared.members.clone();
        if !self.search.passes(&mut shared.copy(members.len()))? {
            return Ok(false);
        }
        for (place, member) in members.iter().enumerate() {
            let fate = self.search.fate(&mut shared.copy(place))?;
            self.record(batch[*member], fate)?;
        }
        (members.len()..batch.len()).for_each(|_| (self.on_mutant)());
        Ok(true)
    }

    fn try_alone(&mut self, mutation: &Mutation) -> Result<(), GradeError> {
        let source = self.mutant(mutation);
        let Ok(mut program) = self.subject.build(self.subject.job(&source))? else {
            (self.on_mutant)();
            return Ok(());
        };
        let fate = self.search.fate(&mut BuiltCopy::alone(&mut program))?;
        // Frees the warm compiler for the grading.
        drop(program);
        self.record(mutation, fate)
    }

    fn mutant(&self, mutation: &Mutation) -> Source {
        self.source.with_text(self.file, mutation.apply(self.source.text(self.file)))
    }

    fn record(&mut self, mutation: &Mutation, fate: Fate) -> Result<(), GradeError> {
        (self.on_mutant)();
        let (kata, text) = (self.subject.kata_sources.kata, self.source.text(self.file));
        let (original, replacement) = (text[mutation.span.clone()].to_owned(), mutation.replacement.clone());
        let file =
            self.source.module(self.file).map_or(kata.reference(self.subject.language), |it| it.file.clone());
        let finding = match fate {
            Fate::Caught => None,
            Fate::Alike if kata.checks.iter().all(|check| check.selection().is_none()) => {
                self.tally.alike += 1;
                return Ok(());
            }
            Fate::Alike => Some(Finding::new(file, Fault::Survivor { original, replacement })),
            Fate::Differs { check, case } => {
                let (name, case) = (kata.checks[check].name.clone(), case_table(&kata.checks[check], &case));
                let gap = Gap { original, replacement, check: name, case: case.to_string() };
                Some(Finding::new(file, Fault::Gap(gap)).of_check(kata, check))
            }
        };
        match finding {
            // A rule may catch what the cases miss.
            Some(finding) if self.subject.grade(&self.mutant(mutation))?.verdict == Verdict::Pass => {
                self.gaps.push((mutation.span.start, finding.at(text, mutation.span.clone())));
                self.tally.missed += 1;
            }
            _ => self.tally.caught += 1,
        }
        Ok(())
    }
}
