//! Inputs beyond a check's own, with the reference's answers. They depend on no solution, so all share them.

use crate::course::Case;
use crate::grade::outcome::GradeError;
use crate::grade::{FailedPart, Oracle};

use super::survey::is_small;

const COUNT: usize = 400;

/// None if the check generates none, or the reference cannot be asked.
pub fn cases(part: FailedPart, index: usize) -> Vec<Case> {
    cached(part, index).unwrap_or_default()
}

fn cached(part: FailedPart, index: usize) -> Result<Vec<Case>, GradeError> {
    let FailedPart { grader, kata_sources, job, .. } = part;
    let check = &kata_sources.kata.checks[index];
    let Some(mut generate) = check.generate.clone() else { return Ok(Vec::new()) };
    let key = grader.suite_key(kata_sources, job.language)?.with("fresh").with(&check.name);
    if let Some(cases) = grader.cache().get(key) {
        return Ok(cases);
    }
    generate.count = COUNT;
    let mut oracle = Oracle::new(grader, kata_sources, job.language);
    let mut cases = Vec::new();
    for input in generate.inputs(&check.params, grader.settings().seed, &format!("fresh {}", check.name)) {
        if is_small(&input) {
            cases.extend(oracle.answer(index, &input)?.ok());
        }
    }
    grader.cache().put(key, &cases);
    Ok(cases)
}
