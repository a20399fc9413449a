//! Compares what the references of two languages answer on generated inputs.

use super::finding::{Fault, Finding};
use super::subject::Subject;
use crate::course::Origin;
use crate::grade::outcome::{CaseDetail, CaseResult, GradeError, Grading, Verdict};
use crate::grade::run_behind;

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
        let detail = CaseDetail::of(check, language, &theirs.case, run_behind(&own.case));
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
