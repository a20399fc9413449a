//! Finds the bounds on growth that could not be judged. One that the reference breaks fails it as any rule does.

use super::finding::{Fault, Finding};
use super::subject::Subject;
use crate::cache::Cache;
use crate::grade::outcome::GradeError;
use crate::source::Source;

/// Below this, the linear part of a quadratic answer may still hide the rest.
const LEAST_TELLING_SIZE: u64 = 1024;

pub fn findings(subject: &Subject, reference: &Source, cache: &Cache) -> Result<Vec<Finding>, GradeError> {
    let Subject { grader, kata_sources, language, session } = *subject;
    let (job, mut findings) = (kata_sources.job(language, reference), Vec::new());
    for (index, check, _) in job.calls().filter(|(_, check, _)| check.growth.is_some()) {
        let key = grader.suite_key(kata_sources, language)?.with("growth").with(&check.name);
        if cache.get::<()>(key).is_some() {
            continue;
        }
        match grader.growth_cut_short(kata_sources, job, index, session)? {
            Some(largest) if largest < LEAST_TELLING_SIZE => {
                let fault = Fault::GrowthOutOfReach { check: check.name.clone(), largest };
                findings.push(Finding::at_check(kata_sources.kata, index, fault));
            }
            _ => cache.put(key, &()),
        }
    }
    Ok(findings)
}
