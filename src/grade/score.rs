//! The share of a kata's points that a grading earns.

use super::outcome::{Grading, Verdict};

pub fn earned(grading: &Grading, points: f64, partial_credit: bool) -> f64 {
    match &grading.parts[..] {
        [] => points * share(grading, partial_credit),
        parts => parts.iter().fold(0.0, |sum, part| sum + part.score),
    }
}

fn share(grading: &Grading, partial_credit: bool) -> f64 {
    if grading.verdict == Verdict::Pass {
        return 1.0;
    }
    // Generated cases count as one, or they would drown the cases that the instructor chose.
    let listed = grading
        .cases
        .iter()
        .filter(|case| case.origin.is_listed())
        .map(|case| case.verdict == Some(Verdict::Pass));
    let passes: Vec<_> =
        listed.chain(grading.generated.iter().map(|tally| tally.passed == tally.total)).collect();
    if !partial_credit || !grading.verdict.is_failure() || !grading.violations.is_empty() || passes.is_empty()
    {
        return 0.0;
    }
    passes.iter().filter(|passed| **passed).count() as f64 / passes.len() as f64
}
