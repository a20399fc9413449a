//! Compares what the references of two languages answer on generated inputs.

use super::finding::{Fault, Finding};
use super::subject::Subject;
use crate::course::{Origin, Text};
use crate::grade::outcome::{CaseDetail, CaseResult, GradeError, Grading, Verdict};

/// A pair of languages is compared once, with the later of the two.
pub fn finding(subject: &Subject) -> Result<Option<Finding>, GradeError> {
    let Subject { grader, kata_sources, language, .. } = *subject;
    let kata = kata_sources.kata;
    let own = grader.suite(kata_sources, language)?;
    let Some(source) = &kata_sources.sources(language).reference else { return Ok(None) };
    for (&other, _) in kata.tracks.range(..language) {
        // Why the other has no answers is told with its own language.
        let Ok(theirs) = grader.suite(kata_sources, other) else { continue };
        let Some((own, theirs)) = own.first_difference(&theirs, &kata.checks) else { continue };
        let check = &kata.checks[own.check];
        let detail = CaseDetail {
            call: check.calls[&language].clone(),
            params: check.params.clone(),
            comparison: check.comparison,
            case: theirs.case.clone(),
            actual: own.case.expected.first().cloned(),
            stdout: own.case.stdout.as_ref().and_then(Text::example).unwrap_or_default().to_owned(),
            stderr: String::new(),
            fault: None,
        };
        let case = CaseResult {
            check: check.name.clone(),
            origin: Origin::Generated,
            verdict: Some(Verdict::Wrong),
            hidden: false,
            detail: Some(detail),
        };
        let grading = Grading { cases: vec![case], ..Grading::new(Verdict::Wrong) };
        let fault = Fault::Disagrees(kata.reference(other));
        return Ok(Some(
            subject.shown(kata.reference(language), source, fault, grading).of_check(kata, own.check),
        ));
    }
    Ok(None)
}
