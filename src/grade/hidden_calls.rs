//! Keeps the call of a check whose cases are all hidden out of what a learner reads.

use super::outcome::Grading;
use crate::course::{Check, Kata};
use crate::language::{BuildFailure, Mismatch};
use crate::language_id::Language;

/// What is missing, and the starter's signatures, are still said.
pub fn hide_calls(kata: &Kata, language: Language, grading: &mut Grading) {
    let Some(BuildFailure::Mismatch(mismatch)) = &mut grading.build_failure else { return };
    let Some(call) = mismatch.call.clone() else { return };
    let with_it: Vec<_> =
        kata.checks.iter().filter(|check| check.calls.get(&language) == Some(&call)).collect();
    if with_it.is_empty() || !with_it.into_iter().all(is_hidden) {
        return;
    }
    let Mismatch { missing, signatures, .. } = std::mem::take(&mut **mismatch);
    **mismatch = Mismatch { missing, signatures, ..Mismatch::default() };
    // The compiler quotes the line that it rejects.
    grading.compiler.clear();
    grading.notes.retain(|note| !note.text.contains(call.trim()));
}

/// A failing generated input is shown, and its call with it.
fn is_hidden(check: &Check) -> bool {
    check.generate.is_none() && !check.cases.is_empty() && check.cases.iter().all(|case| case.hidden)
}
