//! Shows a test's outcome as that of any other case.

use super::outcome::{CaseDetail, CaseResult, GradeError, Grading, Verdict};
use super::{Grader, KataSources};
use crate::course::test_suite::TestSuite;
use crate::course::{BuildSettings, Case};
use crate::language::test_suite::{SuiteReader, TestEnding};
use crate::language::{BuildFailure, Fault, frontend};
use crate::language_id::Language;

impl Grader {
    /// Leaves out the pending tests, and puts the others in the learner's terms.
    pub(super) fn conclude_tests(
        &self,
        kata_sources: &KataSources,
        language: Language,
        grading: &mut Grading,
    ) -> Result<(), GradeError> {
        let kata = kata_sources.kata;
        let Some(suite) = kata.test_suite(language) else { return Ok(()) };
        let is_test =
            |case: &CaseResult| kata.check_of(&case.check).is_some_and(|check| check.selection().is_some());
        grading.cases.retain(|case| !(is_test(case) && matches!(ending(case), Some(TestEnding::Pending))));
        for case in grading.cases.iter().filter(|case| is_test(case)) {
            if let (Some(TestEnding::Misfit { complaint }), Some(detail)) = (ending(case), &case.detail) {
                self.confirm_test_fits(kata_sources, language, &case.check, &detail.case)?;
                *grading = misfit(kata_sources, language, complaint);
                return Ok(());
            }
        }
        for case in grading.cases.iter_mut().filter(|case| is_test(case)) {
            if let Some(detail) = &mut case.detail {
                show(frontend(language).suites(), suite, &kata.build, &case.check, detail);
            }
        }
        Ok(())
    }

    /// A test that does not even compile with the reference is the course's fault.
    fn confirm_test_fits(
        &self,
        kata_sources: &KataSources,
        language: Language,
        path: &str,
        case: &Case,
    ) -> Result<(), GradeError> {
        let (kata, key) =
            (kata_sources.kata, self.suite_key(kata_sources, language)?.with("test fits").with(path));
        let (Some(reference), Some(suite), None) =
            (&kata_sources.sources(language).reference, kata.test_suite(language), self.cache.get::<()>(key))
        else {
            return Ok(());
        };
        let check = kata.checks.iter().position(|check| check.selection().is_some_and(|it| it.takes(path)));
        if let (Some(check), Ok(mut program)) =
            (check, self.build_for_course(kata_sources, language, reference)?)
        {
            let run = program.run(check, case, program.limits().time_ms)?;
            if let Some(TestEnding::Misfit { complaint }) = run.value.as_ref().map(TestEnding::of) {
                let message = format!("the test `{path}` does not compile with the reference: {complaint}");
                return Err(suite.problem(message, "mend the test or the reference").into());
            }
        }
        self.cache.put(key, &());
        Ok(())
    }
}

fn ending(case: &CaseResult) -> Option<TestEnding<'_>> {
    let detail = case.detail.as_ref().filter(|detail| detail.fault.is_none())?;
    detail.actual.as_ref().map(TestEnding::of)
}

fn misfit(kata_sources: &KataSources, language: Language, complaint: &str) -> Grading {
    let nothing = crate::source::Source::single("");
    let (mismatch, compiler) =
        frontend(language).suites().misfit(&kata_sources.job(language, &nothing), complaint);
    let build_failure = Some(BuildFailure::Mismatch(Box::new(mismatch)));
    Grading { build_failure, compiler, ..Grading::new(Verdict::CompileError) }
}

/// The test's code takes the place of the call, and an assertion's sides that of what the call returned.
fn show(
    reader: &dyn SuiteReader,
    suite: &TestSuite,
    settings: &BuildSettings,
    path: &str,
    detail: &mut CaseDetail,
) {
    let returned = detail.actual.take().filter(|_| detail.fault.is_none());
    detail.params.clear();
    detail.case =
        Case { name: detail.case.name.take(), panics: detail.case.panics.take(), ..Case::default() };
    let Some(TestEnding::Failed { line, message, sides }) = returned.as_ref().map(TestEnding::of) else {
        detail.call = reader.code(suite, settings, path, None);
        return;
    };
    detail.call = reader.code(suite, settings, path, line);
    let message = reader.message(message);
    match sides.map(|printed| (printed, reader.sides(&detail.call, printed))) {
        // As with NaN, or a type that leaves a field out when it is printed.
        Some(([left, right], [expected, actual])) if expected == actual => {
            let message = format!("{message}\nThese print alike, but are not equal:\n{left}\n{right}");
            detail.fault = Some(Fault::Assertion { message: message.trim_start().to_owned() });
        }
        Some((_, [expected, actual])) => {
            (detail.case.expected, detail.actual) = (vec![expected], Some(actual));
            detail.stderr += &message;
        }
        None => detail.fault = Some(Fault::Assertion { message: message.trim_end().to_owned() }),
    }
}
