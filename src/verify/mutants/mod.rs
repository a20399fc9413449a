//! Tries small changes to the reference, and reports those that pass the kata though they are wrong.

mod inputs;
mod mutant;
mod references;
mod search;

use self::mutant::Mutant;
use self::search::{Fate, Search};
use super::finding::{Fault, Finding, Gap, Tally};
use super::subject::Subject;
use crate::course::spec::rewrite::case_table;
use crate::grade::outcome::{GradeError, Verdict};
use crate::language::frontend;
use crate::language::{BuildError, Job, Mutation};
use crate::source::Source;

/// Each copy of a body adds to its function's stack frame.
const MOST_IN_ONE_BUILD: usize = 32;

/// The reference is known to pass.
pub fn try_all(
    subject: &Subject,
    source: &Source,
    findings: &mut Vec<Finding>,
    on_mutant: &dyn Fn(),
) -> Result<Tally, GradeError> {
    let mutations = frontend(subject.language).mutations(source.root());
    let search = Search::new(*subject)?;
    let mut trial = Trial { subject, source, search, on_mutant, tally: Tally::default(), gaps: Vec::new() };
    let (together, mut alone): (Vec<_>, Vec<_>) = mutations.iter().partition(|one| one.body.is_some());
    for batch in together.chunks(MOST_IN_ONE_BUILD) {
        alone.extend(trial.try_together(batch.to_vec())?);
    }
    for mutation in alone {
        trial.try_alone(mutation)?;
    }
    trial.gaps.sort_by_key(|(start, _)| *start);
    findings.extend(trial.gaps.into_iter().map(|(_, finding)| finding));
    Ok(trial.tally)
}

struct Trial<'a> {
    subject: &'a Subject<'a>,
    source: &'a Source,
    search: Search<'a>,
    on_mutant: &'a dyn Fn(),
    tally: Tally,
    /// Each with where its change starts.
    gaps: Vec<(usize, Finding)>,
}

impl Trial<'_> {
    /// Returns those that need a build of their own after all.
    fn try_together<'m>(&mut self, mut batch: Vec<&'m Mutation>) -> Result<Vec<&'m Mutation>, GradeError> {
        let (subject, checks) = (self.subject, &self.subject.kata_sources.kata.checks);
        while !batch.is_empty()
            && let Some(combined) = frontend(subject.language).combine(self.source.root(), &batch, checks)
        {
            let source = self.source.with_root(&combined.source);
            let messages = match subject.build(Job { checks: &combined.checks, ..subject.job(&source) })? {
                Ok(mut program) => {
                    if !self.search.passes(&mut Mutant::among(&mut program, batch.len()))? {
                        break;
                    }
                    for (index, mutation) in batch.into_iter().enumerate() {
                        let fate = self.search.fate(&mut Mutant::among(&mut program, index))?;
                        self.record(mutation, fate)?;
                    }
                    return Ok(Vec::new());
                }
                Err(BuildError::Failed(_, messages)) => messages,
                Err(_) => break,
            };
            let errors: Vec<_> =
                messages.iter().filter(|one| one.is_error).filter_map(|one| one.line).collect();
            let (before, mut lines) = (batch.len(), combined.lines.iter());
            batch.retain(|_| lines.next().is_some_and(|own| !errors.iter().any(|line| own.contains(line))));
            if batch.len() == before {
                break;
            }
            (batch.len()..before).for_each(|_| (self.on_mutant)());
        }
        Ok(batch)
    }

    fn try_alone(&mut self, mutation: &Mutation) -> Result<(), GradeError> {
        let source = self.source.with_root(mutation.apply(self.source.root()));
        let Ok(mut program) = self.subject.build(self.subject.job(&source))? else {
            (self.on_mutant)();
            return Ok(());
        };
        let fate = self.search.fate(&mut Mutant::alone(&mut program))?;
        // Frees the warm compiler for the grading.
        drop(program);
        self.record(mutation, fate)
    }

    fn record(&mut self, mutation: &Mutation, fate: Fate) -> Result<(), GradeError> {
        let kata = self.subject.kata_sources.kata;
        match fate {
            Fate::Alike => self.tally.alike += 1,
            // A rule may catch what the cases miss.
            Fate::Differs { check, case }
                if self
                    .subject
                    .grade(&self.source.with_root(mutation.apply(self.source.root())))?
                    .verdict
                    == Verdict::Pass =>
            {
                let gap = Gap {
                    original: self.source.root()[mutation.span.clone()].to_owned(),
                    replacement: mutation.replacement.clone(),
                    check: kata.checks[check].name.clone(),
                    case: case_table(&kata.checks[check], &case).to_string(),
                };
                let finding = Finding::new(kata.reference(self.subject.language), Fault::Gap(gap));
                let finding = finding.at(self.source.root(), mutation.span.clone()).of_check(kata, check);
                self.gaps.push((mutation.span.start, finding));
                self.tally.missed += 1;
            }
            _ => self.tally.caught += 1,
        }
        (self.on_mutant)();
        Ok(())
    }
}
