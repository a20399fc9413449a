//! The figures of a whole class.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::{Overview, Reason, Record, handback};
use crate::grade::outcome::{Mistake, Verdict};
use crate::report::paths;
use crate::report::style::{CAUTION, paint};
use crate::report::text::{WIDTH, count, indent, plain_line, plain_text, prose, stack};

/// Examples of what could not be graded.
const MOST_CAUSES: usize = 3;

pub struct Summary<'a> {
    pub(super) overview: &'a Overview,
    /// Which part of the class this is, unless it is the whole.
    shard: Option<String>,
    pub(super) learners: usize,
    /// These three count solutions.
    pub passed: usize,
    pub failed: usize,
    undecided: usize,
    /// In course order.
    pub(super) katas: Vec<KataTally>,
    /// How many learners, by kata and feedback.
    pub(super) mistakes: BTreeMap<(String, String), usize>,
    /// The first that was met, by kata and mistake, so that a mistake's two languages count together.
    feedback: BTreeMap<(String, String), String>,
    /// How many learners, by kata and rule.
    pub(super) broken_rules: BTreeMap<(String, String), usize>,
    with_ungraded_files: usize,
    /// By what follows the first line, so that one missing compiler is named once.
    causes: BTreeMap<String, String>,
}

/// Counts learners.
#[derive(Clone, Default)]
pub(super) struct KataTally {
    pub passed: usize,
    pub failed: usize,
    pub undecided: usize,
}

impl<'a> Summary<'a> {
    pub fn new(overview: &'a Overview, shard: Option<String>) -> Summary<'a> {
        Summary {
            overview,
            shard,
            learners: 0,
            passed: 0,
            failed: 0,
            undecided: 0,
            katas: vec![KataTally::default(); overview.katas.len()],
            mistakes: BTreeMap::new(),
            feedback: BTreeMap::new(),
            broken_rules: BTreeMap::new(),
            with_ungraded_files: 0,
            causes: BTreeMap::new(),
        }
    }

    pub fn add(&mut self, record: &Record) {
        self.learners += 1;
        self.with_ungraded_files += usize::from(!record.ungraded.is_empty());
        for (kata, tally) in self.overview.katas.iter().zip(&mut self.katas) {
            let cell = record.cell(kata);
            tally.passed += usize::from(cell.verdict == Verdict::Pass);
            tally.failed += usize::from(cell.verdict.is_failure());
            tally.undecided += usize::from(cell.score.is_none());
        }
        let (mut mistakes, mut rules) = (BTreeSet::new(), BTreeSet::new());
        for attempt in &record.attempts {
            self.passed += usize::from(attempt.verdict == Verdict::Pass);
            self.failed += usize::from(attempt.verdict.is_failure());
            self.undecided += usize::from(attempt.is_undecided());
            if let Some(Mistake { name, feedback }) = attempt.mistake.clone() {
                let feedback = self.feedback.entry((attempt.kata.clone(), name)).or_insert(feedback);
                mistakes.insert((attempt.kata.clone(), feedback.clone()));
            }
            rules.extend(attempt.broken_rules.iter().map(|rule| (attempt.kata.clone(), rule.clone())));
            // A broken spec is told of once, among the problems.
            if let Some(cause) = attempt.cause.as_ref().filter(|_| self.overview.problems.is_empty()) {
                self.add_cause(record, cause);
            }
        }
        for folder in record.ungraded.iter().filter(|each| matches!(each.reason, Reason::Unreadable(_))) {
            self.add_cause(
                record,
                &format!("part of the submission is not graded\n{}", handback::why_ungraded(folder)),
            );
        }
        for (found, counts) in [(mistakes, &mut self.mistakes), (rules, &mut self.broken_rules)] {
            found.into_iter().for_each(|key| *counts.entry(key).or_default() += 1);
        }
    }

    fn add_cause(&mut self, record: &Record, cause: &str) {
        if self.causes.len() < MOST_CAUSES {
            let reason = cause.split_once('\n').map_or("", |(_, reason)| reason).to_owned();
            self.causes.entry(reason).or_insert_with(|| format!("{}, {cause}", plain_line(&record.learner)));
        }
    }

    /// Whether nothing has to be mended.
    pub fn is_final(&self) -> bool {
        self.overview.problems.is_empty() && self.causes.is_empty()
    }

    /// Such as "12 learners: 30 solutions passed, 4 failed".
    pub(super) fn totals(&self) -> String {
        let shard = self.shard.as_ref().map(|shard| format!(" in shard {shard}")).unwrap_or_default();
        let (learners, passed) = (count(self.learners, "learner"), count(self.passed, "solution"));
        format!("{learners}{shard}: {passed} passed, {} failed.", self.failed)
    }

    pub(super) fn cautions(&self) -> Vec<String> {
        let undecided = (self.undecided > 0).then(|| {
            let solutions = count(self.undecided, "solution");
            format!("{solutions} could not be graded. That counts against nobody. Mend the cause, and grade again.")
        });
        let files = (self.with_ungraded_files > 0).then(|| {
            format!("{} handed in files that were not graded.", count(self.with_ungraded_files, "learner"))
        });
        let strays = (!self.overview.strays.is_empty()).then(|| {
            plain_line(&format!("Not a learner's folder, so not graded: {}", self.overview.strays.join(", ")))
        });
        [undecided, files, strays].into_iter().flatten().collect()
    }

    /// For standard error: what has to be mended before the grades are final.
    pub fn faults(&self) -> String {
        let faults = self.overview.problems.iter().chain(self.causes.values());
        faults.map(|fault| format!("{}\n\n", plain_text(fault.trim_end()))).collect()
    }

    /// For the end of a run. Ends in a line end.
    pub fn closing(&self, written: &[PathBuf]) -> String {
        let cautions = self.cautions().into_iter().map(|text| paint(CAUTION, prose(&text, WIDTH)));
        let files = stack(written.iter().map(|file| paths::shown(file)), "\n");
        let written = format!("Written:\n{}", indent(&files, 2));
        stack([self.totals()].into_iter().chain(cautions).chain([written]), "\n") + "\n"
    }
}
