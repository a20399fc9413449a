//! Builds a kata that has just been written, and puts into its spec what only a build can tell.

use std::path::Path;

use super::groups;
use super::spec::Spec;
use crate::course::test_suite::ListedTest;
use crate::course::{FileDiagnostic, KATA_FILE, Kata, Scaffold, replace_file};
use crate::grade::outcome::{GradeError, Verdict};
use crate::grade::{Grader, KataSources, Sources};
use crate::language::project::ImportNote;
use crate::language::{Session, frontend};
use crate::rules::{Inspection, Rule};
use crate::source::Source;

/// After one test has used all its time, the rest are hurried, so each grading finds only one.
const MOST_ENDLESS_TESTS: usize = 5;
const LONG_TIME_MS: u32 = 30_000;

pub struct Trial<'a> {
    pub grader: &'a Grader,
    pub course_flag: Option<&'a Path>,
    pub placed: &'a Scaffold,
    pub shares_suite: bool,
    pub spec: Spec,
    pub notes: Vec<ImportNote>,
    /// Those that are cases.
    pub tests: Option<usize>,
}

impl Trial<'_> {
    pub fn run(&mut self) -> Result<(), GradeError> {
        let (kata, language) = (self.reopen()?, self.spec.language);
        let listed = self.grader.listed_tests(&KataSources::read(&kata)?, language)?;
        let reader = frontend(language).suites();
        if let Some(suite) = kata.test_suite(language) {
            for condition in reader.switched_off(suite, &kata.build).into_iter().map(ImportNote::SwitchedOff)
            {
                self.notes.extend((!self.notes.contains(&condition)).then_some(condition));
            }
            if self.shares_suite {
                self.spec.skip =
                    groups::skipping(listed, |test| !reader.concerns_solution(suite, &test.path));
            }
            self.skip_unfit_doc_tests(reader.doc_tests(suite, &kata.build))?;
            self.skip_endless_tests(&kata, listed)?;
        }
        let is_kept = |test: &&ListedTest| !self.spec.skip.iter().any(|text| test.path.contains(text));
        let kept: Vec<_> = listed.iter().filter(is_kept).collect();
        if kata.test_suite(language).is_some_and(|suite| reader.has_only_own_groups(suite, &kata.build)) {
            self.spec.groups = groups::parts(&kept);
        }
        let is_compiled = self.try_starter();
        // The language and the trial may each have left some out.
        let is_examples = |note: &mut ImportNote| matches!(note, ImportNote::Examples(_));
        let counts = self.notes.extract_if(.., is_examples);
        let left_out =
            counts.map(|note| if let ImportNote::Examples(count) = note { count } else { 0 }).sum();
        self.notes.extend((left_out > 0).then_some(ImportNote::Examples(left_out)));
        self.tests = Some(kept.len() + self.spec.checks.len());
        is_compiled?;
        self.try_more_time()?;
        self.try_lints()
    }

    /// The kata, with the spec as it now stands.
    fn reopen(&self) -> Result<Kata, FileDiagnostic> {
        self.placed.reopen_with(&self.spec.text(), self.course_flag)
    }

    pub fn save(&self) -> Result<(), FileDiagnostic> {
        replace_file(&self.placed.folder.join(KATA_FILE), self.spec.text().as_bytes())
    }

    /// Few courses run their doc tests, so some no longer fit the code, and no answer could compile with them.
    fn skip_unfit_doc_tests(&mut self, paths: Vec<String>) -> Result<(), GradeError> {
        if paths.is_empty() || self.compiles(true)? {
            return Ok(());
        }
        let others = self.spec.skip.len();
        self.spec.skip.extend(paths.iter().cloned());
        if !self.compiles(true).unwrap_or(false) {
            self.spec.skip.truncate(others);
            return Ok(());
        }
        for path in paths {
            self.spec.skip.retain(|skipped| *skipped != path);
            if !self.compiles(true)? {
                self.spec.skip.push(path);
            }
        }
        self.notes.push(ImportNote::Examples(self.spec.skip.len() - others));
        Ok(())
    }

    /// The project's own runner has no time limit, so its example may need more than the usual one.
    fn try_more_time(&mut self) -> Result<(), GradeError> {
        if self.verdict(|sources| &sources.reference)? != Some(Verdict::Timeout) {
            return Ok(());
        }
        self.spec.time_ms = Some(LONG_TIME_MS);
        match self.verdict(|sources| &sources.reference)? {
            Some(Verdict::Pass) => self.notes.push(ImportNote::MoreTime { time_ms: LONG_TIME_MS }),
            _ => self.spec.time_ms = None,
        }
        Ok(())
    }

    /// Where the starter already passes, the task may be to satisfy the linter.
    fn try_lints(&mut self) -> Result<(), GradeError> {
        if !self.spec.starter_compiles || self.verdict(|sources| &sources.starter)? != Some(Verdict::Pass) {
            return Ok(());
        }
        for rule in [Inspection::Lints, Inspection::Warnings].map(|it| Rule::Inspected(it).to_string()) {
            self.spec.rules.push(rule.clone());
            let verdicts = [self.verdict(|it| &it.starter)?, self.verdict(|it| &it.reference)?];
            if verdicts == [Some(Verdict::Rule), Some(Verdict::Pass)] {
                self.notes.push(ImportNote::LintsAreTheTask { rule });
                break;
            }
            self.spec.rules.pop();
        }
        Ok(())
    }

    /// `None` if the kata lacks that file, or has no reference.
    fn verdict(&self, chosen: fn(&Sources) -> &Option<Source>) -> Result<Option<Verdict>, GradeError> {
        let (kata, language) = (self.reopen()?, self.spec.language);
        let kata_sources = KataSources::read(&kata)?;
        let sources = kata_sources.sources(language);
        let source = chosen(sources).as_ref().filter(|_| sources.reference.is_some());
        Ok(source
            .map(|it| self.grader.grade_source(&kata_sources, language, it, &Session::default()).verdict))
    }

    fn skip_endless_tests(&mut self, kata: &Kata, listed: &[ListedTest]) -> Result<(), GradeError> {
        let language = self.spec.language;
        let Some(suite) = kata.test_suite(language) else { return Ok(()) };
        let ignored = frontend(language).suites().ignored_tests(suite, &kata.build);
        for test in ignored.iter().filter(|test| test.is_endless) {
            self.skip_endless(&test.path, listed);
        }
        let doubtful: Vec<_> =
            ignored.iter().filter(|test| !test.is_endless).map(|test| &test.path).collect();
        for _ in (0..MOST_ENDLESS_TESTS).filter(|_| !doubtful.is_empty()) {
            let kata = self.reopen()?;
            let kata_sources = KataSources::read(&kata)?;
            let Some(reference) = &kata_sources.sources(language).reference else {
                self.notes.push(ImportNote::IgnoredTests(doubtful.len()));
                break;
            };
            let grading = self.grader.grade_source(&kata_sources, language, reference, &Session::default());
            let met_limit =
                |verdict| matches!(verdict, Some(Verdict::Timeout | Verdict::Memory | Verdict::OutputLimit));
            let endless =
                grading.cases.iter().find(|case| met_limit(case.verdict) && doubtful.contains(&&case.check));
            if !endless.is_some_and(|case| self.skip_endless(&case.check, listed)) {
                break;
            }
        }
        Ok(())
    }

    /// Returns whether a text could name it and no other.
    fn skip_endless(&mut self, path: &str, listed: &[ListedTest]) -> bool {
        let is_skipped =
            listed.len() > 1 && listed.iter().all(|test| test.path == path || !test.path.contains(path));
        self.spec.skip.extend(is_skipped.then(|| path.to_owned()));
        self.notes.push(ImportNote::EndlessTest { path: path.to_owned(), is_skipped });
        is_skipped
    }

    /// Examples in comments were never compiled, so they go if they alone keep the course's own code from building.
    fn try_starter(&mut self) -> Result<(), GradeError> {
        let has_suite = self.reopen()?.test_suite(self.spec.language).is_some();
        if has_suite && !self.spec.checks.is_empty() && !self.compiles(true)? {
            let checks = std::mem::take(&mut self.spec.checks);
            if self.compiles(true)? {
                self.notes.push(ImportNote::Examples(checks.len()));
            } else {
                self.spec.checks = checks;
            }
        }
        self.spec.starter_compiles &= self.compiles(false)?;
        Ok(())
    }

    fn compiles(&self, prefers_reference: bool) -> Result<bool, GradeError> {
        let (kata, language) = (self.reopen()?, self.spec.language);
        let kata_sources = KataSources::read(&kata)?;
        let sources = kata_sources.sources(language);
        let reference = sources.reference.as_ref().filter(|_| prefers_reference);
        let Some(source) = reference.or(sources.starter.as_ref()) else { return Ok(false) };
        Ok(self.grader.compile_error(&kata_sources, language, source)?.is_none())
    }
}
