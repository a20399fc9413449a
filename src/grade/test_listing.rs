//! Asks a suite's framework for its tests, and makes them the cases of the checks that take them.

use std::collections::HashMap;

use super::outcome::GradeError;
use super::suite::Trial;
use super::{Grader, KataSources};
use crate::course::test_suite::{ListedTest, Selection, TestRequest, TestSuite};
use crate::course::{Case, FileDiagnostic, KATA_FILE, Kata, Origin};
use crate::language::Job;
use crate::language::test_suite::{ListError, TestEnding};
use crate::language_id::Language;
use crate::source::Source;
use crate::text::nearest;

impl Grader {
    /// Every test of the kata's suite, also those that it skips. Empty if it has no suite in the language.
    pub fn listed_tests<'a>(
        &self,
        kata_sources: &KataSources<'a>,
        language: Language,
    ) -> Result<&'a [ListedTest], GradeError> {
        let Some(suite) = kata_sources.kata.test_suite(language) else { return Ok(&[]) };
        if let Some(listed) = suite.listed.get() {
            return Ok(listed);
        }
        let key = self.suite_key(kata_sources, language)?.with("tests");
        let listed = match self.cache.get(key) {
            Some(known) => known,
            None => self
                .ask_framework(kata_sources, language, suite)
                .inspect(|found| self.cache.put(key, found))?,
        };
        Ok(suite.listed.get_or_init(|| listed))
    }

    /// A learner's solution is never asked, since it could hide tests.
    fn ask_framework(
        &self,
        kata_sources: &KataSources,
        language: Language,
        suite: &TestSuite,
    ) -> Result<Vec<ListedTest>, GradeError> {
        let (toolchain, sources) = (self.toolchain(language)?, kata_sources.sources(language));
        let (nothing, mut first_reason) = (Source::single(""), None);
        for source in sources.reference.iter().chain(&sources.starter).chain([&nothing]) {
            let job = Job { parts: &[], support: None, ..kata_sources.job(language, source) };
            match toolchain.list_tests(job, &self.course_session) {
                Ok(tests) if tests.is_empty() => {
                    let problem =
                        suite.problem("the suite has no test that would run", "add one, or remove the file");
                    return Err(problem.into());
                }
                Ok(tests) => return Ok(tests),
                Err(ListError::Unfit(reason)) => first_reason = first_reason.or(Some(reason)),
                Err(ListError::Refused(problem)) => return Err(problem.into()),
                Err(ListError::Tool(error)) => return Err(error.into()),
            }
        }
        let message = format!("the suite's tests cannot be listed: {}", first_reason.unwrap_or_default());
        Err(suite
            .problem(message, "give the kata a reference or a starter with which the suite compiles")
            .into())
    }

    /// The cases of the check at this index, if it takes them from a suite.
    pub(super) fn test_trials(
        &self,
        kata_sources: &KataSources,
        language: Language,
        check: usize,
    ) -> Result<Vec<Trial>, GradeError> {
        let kata = kata_sources.kata;
        let Some(selection) = kata.checks[check].selection() else { return Ok(Vec::new()) };
        let listed = self.listed_tests(kata_sources, language)?;
        self.confirm_texts_match(kata_sources, selection)?;
        confirm_all_are_taken(kata, listed)?;
        let files = kata.test_suite(language).map(TestSuite::working_texts).unwrap_or_default();
        let (mut trials, mut seen) = (Vec::new(), HashMap::<_, usize>::new());
        for (place, test) in listed.iter().enumerate().filter(|(_, test)| selection.takes(&test.path)) {
            let count = seen.entry(&test.path).or_default();
            let request = TestRequest {
                path: test.path.clone(),
                namesakes: *count as i64,
                place: place as i64,
                total: listed.len() as i64,
                seed: i64::from(self.settings.seed as u32),
                may_shrink: true,
            };
            *count += 1;
            let case = Case { files: files.clone(), ..case_of(test, &request) };
            trials.push(Trial { check, origin: Origin::Listed(*count), case });
        }
        if trials.is_empty() {
            let message = format!(
                "`{}` is left with no {language} test, so any answer would pass",
                kata.checks[check].name
            );
            return Err(spec_problem(kata, "skip", message, "skip fewer tests, or name others in `tests`"));
        }
        Ok(trials)
    }

    /// In a kata of two languages, a text may be meant for either suite.
    fn confirm_texts_match(
        &self,
        kata_sources: &KataSources,
        selection: &Selection,
    ) -> Result<(), GradeError> {
        let known = || selection.suites.values().filter_map(|suite| suite.listed.get()).flatten();
        let skipped = selection.suites.values().take(1).flat_map(|suite| &suite.skip);
        for text in selection.texts.iter().chain(skipped) {
            let matches = || known().any(|test| test.path.contains(text));
            let is_unknowable = |language: &Language| self.listed_tests(kata_sources, *language).is_err();
            if matches() || selection.suites.keys().any(is_unknowable) || matches() {
                continue;
            }
            let help = match nearest(text, known().flat_map(|test| &test.labels).map(String::as_str)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!(
                    "give a piece of a path such as `{}`",
                    known().next().map_or("", |test| &test.path)
                ),
            };
            let message = format!("no test's path holds `{text}`");
            return Err(spec_problem(kata_sources.kata, &format!("{text:?}"), message, &help));
        }
        Ok(())
    }
}

fn confirm_all_are_taken(kata: &Kata, listed: &[ListedTest]) -> Result<(), GradeError> {
    let selections: Vec<_> = kata.checks.iter().filter_map(|check| check.selection()).collect();
    let mut suites = selections.iter().flat_map(|selection| selection.suites.values());
    let Some(suite) = suites.next() else { return Ok(()) };
    for ListedTest { path, .. } in listed.iter().filter(|test| !suite.skips(&test.path)) {
        if !selections.iter().any(|selection| selection.takes(path)) {
            let help = "name it in a part's `tests`, or in `skip` at the top";
            return Err(spec_problem(kata, "tests =", format!("no part takes the test `{path}`"), help));
        }
        if kata.checks.iter().any(|check| check.selection().is_none() && check.name == *path) {
            let (message, help) = (format!("a test is named `{path}` too"), "give the check another `name`");
            return Err(spec_problem(kata, "check]]", message, help));
        }
    }
    Ok(())
}

fn case_of(test: &ListedTest, request: &TestRequest) -> Case {
    let expected = match test.panics {
        Some(_) => Vec::new(),
        None => vec![TestEnding::Passed.value(), TestEnding::Pending.value()],
    };
    Case {
        name: Some(test.path.clone()),
        input: request.input(),
        expected,
        panics: test.panics.clone(),
        ..Case::default()
    }
}

/// Points at the words in kata.toml, if they are there.
fn spec_problem(kata: &Kata, words: &str, message: String, help: &str) -> GradeError {
    let problem = FileDiagnostic::new(kata.folder.join(KATA_FILE), message, help);
    GradeError::Course(match kata.spec.find(words) {
        Some(start) => problem.at(&kata.spec, start..start + words.len()),
        None => problem,
    })
}
