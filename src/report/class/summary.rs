//! The figures of a whole class.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::patterns::Patterns;
use super::row::State;
use super::{Column, Overview, Pairing, Reason, Row, Ungraded};
use crate::grade::outcome::Verdict;
use crate::report::text::style::{CAUTION, paint};
use crate::report::text::{WIDTH, count, indent, paths, plain_line, plain_text, prose, stack};

/// Examples of what could not be graded.
const MOST_CAUSES: usize = 3;
const MOST_FILES_EACH: usize = 5;

pub const DROPPED_ADJUSTMENTS: &str =
    "warning: the last run had --adjust and this one has not, so those scores and comments are left out.\n";

pub struct Summary<'a> {
    pub(super) overview: &'a Overview,
    /// Which part of the class this is, unless it is the whole.
    shard: Option<String>,
    /// What each learner is called, in order.
    pub(super) names: Vec<String>,
    /// Their keys in the results, in the same order.
    pub(super) learners: Vec<String>,
    /// Each final score, as a share of the most that it could be.
    pub(super) shares: Vec<f64>,
    /// These four count solutions. Those that are unfinished are among those that failed.
    pub passed: usize,
    pub failed: usize,
    unfinished: usize,
    undecided: usize,
    /// How many scores the instructor set.
    pub adjusted: usize,
    /// In course order.
    pub(super) katas: Vec<KataTally>,
    /// Those that any cell is in.
    pub(super) states: BTreeSet<State>,
    pub(super) patterns: Patterns,
    pub(super) compilers: BTreeSet<String>,
    /// Of all that learners wrote, so that none of them can know it.
    pub(super) digest: blake3::Hasher,
    pub pairing: Option<Pairing>,
    with_ungraded_files: usize,
    without_source: Vec<String>,
    /// For each learner who has an unmatched cell, the files in doubt.
    unmatched: Vec<String>,
    /// By what follows the first line, so that one missing compiler is named once.
    causes: BTreeMap<String, String>,
}

pub(super) struct KataTally {
    pub whole: Tally,
    pub parts: Vec<Tally>,
}

/// Counts learners, other than those who could not be graded.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub passed: usize,
    pub failed: usize,
    /// Not started, or unfinished.
    pub open: usize,
}

impl Tally {
    fn add(&mut self, state: State) {
        match state {
            State::Graded(Verdict::Pass) => self.passed += 1,
            State::Graded(Verdict::NotStarted) | State::Unfinished => self.open += 1,
            State::Graded(verdict) if verdict.is_failure() => self.failed += 1,
            State::Graded(_) | State::Unmatched => {}
        }
    }
}

impl<'a> Summary<'a> {
    pub fn new(overview: &'a Overview, shard: Option<String>) -> Summary<'a> {
        let tally = |kata: &Column| KataTally {
            whole: Tally::default(),
            parts: vec![Tally::default(); kata.parts.len()],
        };
        Summary {
            overview,
            shard,
            names: Vec::new(),
            learners: Vec::new(),
            shares: Vec::new(),
            passed: 0,
            failed: 0,
            unfinished: 0,
            undecided: 0,
            adjusted: 0,
            katas: overview.katas.iter().map(tally).collect(),
            states: BTreeSet::new(),
            patterns: Patterns::default(),
            compilers: BTreeSet::new(),
            digest: blake3::Hasher::new(),
            pairing: None,
            with_ungraded_files: 0,
            without_source: Vec::new(),
            unmatched: Vec::new(),
            causes: BTreeMap::new(),
        }
    }

    pub fn add(&mut self, row: &Row) {
        let (record, (score, most)) = (&row.record, row.score());
        self.patterns.add(row, self.names.len());
        self.names.push(row.name());
        self.learners.push(record.learner.clone());
        self.shares.extend((row.is_final() && most > 0.0).then(|| score / most));
        self.digest.update(&serde_json::to_vec(record).unwrap_or_default());
        let mut doubts = Vec::new();
        for (column, cell) in row.cells().enumerate() {
            self.states.insert(cell.state);
            let tallies = &mut self.katas[column];
            tallies.whole.add(cell.state);
            for (tally, part) in tallies.parts.iter_mut().zip(cell.parts()) {
                self.states.insert(part.state);
                tally.add(part.state);
            }
            self.adjusted += cell.adjustments.iter().filter(|each| each.score.is_some()).count();
            if cell.state == State::Unmatched && cell.score().is_none() {
                doubts.extend(record.doubts(&cell.kata.id).map(Ungraded::in_words));
            }
            for attempt in &cell.attempts {
                self.passed += usize::from(attempt.verdict == Verdict::Pass);
                self.failed += usize::from(attempt.verdict.is_failure());
                self.unfinished += usize::from(attempt.is_unfinished());
                self.compilers.extend(attempt.compiler.clone());
                if let Some(cause) = attempt.cause.as_ref().filter(|_| !cell.is_settled_by_hand()) {
                    self.undecided += 1;
                    // A broken spec is told of once, among the problems.
                    if self.overview.problems.is_empty() {
                        self.add_cause(row, cause);
                    }
                }
            }
        }
        self.add_files(row, doubts.into_iter().collect());
    }

    fn add_files(&mut self, row: &Row, doubts: BTreeSet<String>) {
        let (learner, files) = (plain_line(&row.record.learner), &row.record.ungraded);
        if !doubts.is_empty() {
            let more = doubts
                .len()
                .checked_sub(MOST_FILES_EACH + 1)
                .map(|more| format!("… and {}", count(more + 1, "more file")));
            let files = stack(doubts.into_iter().take(MOST_FILES_EACH).chain(more), "\n");
            return self.unmatched.push(format!("unmatched: {learner}\n{}", indent(&files, 2)));
        }
        if row.record.has_no_source() {
            self.without_source.push(learner);
        } else {
            self.with_ungraded_files += usize::from(!files.is_empty());
        }
        for folder in files.iter().filter(|each| matches!(each.reason, Reason::Unreadable(_))) {
            self.add_cause(row, &format!("part of the submission is not graded\n{}", folder.in_words()));
        }
    }

    fn add_cause(&mut self, row: &Row, cause: &str) {
        if self.causes.len() < MOST_CAUSES {
            let reason = cause.split_once('\n').map_or("", |(_, reason)| reason).to_owned();
            self.causes
                .entry(reason)
                .or_insert_with(|| format!("{}, {cause}", plain_line(&row.record.learner)));
        }
    }

    /// Whether nothing has to be mended.
    pub fn is_final(&self) -> bool {
        let is_graded =
            self.overview.problems.is_empty() && self.causes.is_empty() && self.unmatched.is_empty();
        is_graded && self.pairing.as_ref().is_none_or(Pairing::is_final)
    }

    /// Such as "12 learners: 30 solutions passed, 4 failed".
    pub(super) fn totals(&self) -> String {
        let shard = self.shard.as_ref().map(|shard| format!(" in shard {shard}")).unwrap_or_default();
        let (learners, passed) = (count(self.names.len(), "learner"), count(self.passed, "solution"));
        let adjusted = (self.adjusted > 0).then(|| format!(" You set {}.", count(self.adjusted, "score")));
        let unfinished = (self.unfinished > 0).then(|| format!(", {} unfinished", self.unfinished));
        let [adjusted, unfinished] = [adjusted, unfinished].map(Option::unwrap_or_default);
        format!(
            "{learners}{shard}: {passed} passed, {} failed{unfinished}.{adjusted}",
            self.failed - self.unfinished
        )
    }

    pub(super) fn cautions(&self) -> Vec<String> {
        let undecided = (self.undecided > 0).then(|| {
            let solutions = count(self.undecided, "solution");
            format!("{solutions} could not be graded. That counts against nobody. Mend the cause, and grade again.")
        });
        let unmatched = (!self.unmatched.is_empty()).then(|| {
            let learners = count(self.unmatched.len(), "learner");
            format!("{learners} handed in something that could not be matched to a kata. That counts against nobody. Name the file after its kata or remove it, and grade again; or set the score with --adjust.")
        });
        let files = (self.with_ungraded_files > 0).then(|| {
            format!("{} handed in files that were not graded.", count(self.with_ungraded_files, "learner"))
        });
        let lists = [
            ("Handed in no source file", &self.without_source),
            ("Not a learner's folder, so not graded", &self.overview.strays),
        ];
        let lists = lists.into_iter().filter(|(_, names)| !names.is_empty());
        let lists = lists.map(|(what, names)| plain_line(&format!("{what}: {}", names.join(", "))));
        let roster = self.pairing.iter().flat_map(Pairing::cautions);
        [undecided, unmatched, files].into_iter().flatten().chain(lists).chain(roster).collect()
    }

    /// For standard error: what has to be mended before the grades are final.
    pub fn faults(&self) -> String {
        let faults = self.overview.problems.iter().chain(self.causes.values()).chain(&self.unmatched);
        faults.map(|fault| format!("{}\n\n", plain_text(fault.trim_end()))).collect()
    }

    /// For the end of a run. Ends in a line end.
    pub fn closing(&self, written: &[PathBuf]) -> String {
        let news = [self.totals()].into_iter().chain(self.pairing.iter().map(Pairing::news));
        let cautions = self.cautions().into_iter().map(|text| paint(CAUTION, prose(&text, WIDTH)));
        let files = stack(written.iter().map(|file| paths::shown(file)), "\n");
        let written = format!("Written:\n{}", indent(&files, 2));
        stack(news.chain(cautions).chain([written]), "\n") + "\n"
    }
}
