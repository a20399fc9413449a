//! Runs the reference with half of each limit, since a right answer may well need twice as much.

use super::finding::{Fault, Finding, Limit};
use super::subject::Subject;
use crate::cache::Cache;
use crate::course::{KATA_FILE, Limits};
use crate::grade::outcome::{GradeError, Verdict};
use crate::grade::verdict_of;
use crate::language::{BuildError, BuildFailure, Job};
use crate::source::Source;

/// Below this, a page fault or a busy machine is enough to use up a case's time.
const SHORTEST_SAFE_TIME_MS: u64 = 50;

pub fn finding(subject: &Subject, reference: &Source, cache: &Cache) -> Result<Option<Finding>, GradeError> {
    let key = subject.grader.suite_key(subject.kata_sources, subject.language)?.with("headroom");
    if cache.get::<()>(key).is_some() {
        return Ok(None);
    }
    let Some((limit, allowed)) = nearest_limit(subject, reference)? else {
        cache.put(key, &());
        return Ok(None);
    };
    let kata = subject.kata_sources.kata;
    let fault = match limit {
        Limit::Time if allowed < SHORTEST_SAFE_TIME_MS => Fault::TimeTooShort { time_ms: allowed },
        _ => Fault::NearLimit { language: subject.language, limit, allowed },
    };
    let finding = Finding::new(kata.folder.join(KATA_FILE), fault);
    let setting = format!("{} = {allowed}", limit.key());
    let is_whole = |(start, _): &(usize, _)| !kata.spec[..*start].ends_with('_');
    let mut places = kata.spec.match_indices(&setting).chain(kata.spec.match_indices(limit.key()));
    Ok(Some(match places.find(is_whole) {
        Some((start, text)) => finding.at(&kata.spec, start..start + text.len()),
        None => finding,
    }))
}

/// The first limit of which the reference needs more than half, and its value.
fn nearest_limit(subject: &Subject, reference: &Source) -> Result<Option<(Limit, u64)>, GradeError> {
    let suite = subject.grader.suite(subject.kata_sources, subject.language)?;
    let mut all_limits = Vec::new();
    for trial in &suite.trials {
        let limits = subject.limits(trial.check);
        if !all_limits.contains(&limits) {
            all_limits.push(limits);
        }
    }
    for limits in all_limits {
        if limits.time_ms < SHORTEST_SAFE_TIME_MS {
            return Ok(Some((Limit::Time, limits.time_ms)));
        }
        let half = halved(limits);
        let mut program = match subject.build(Job { limits: half, ..subject.job(reference) })? {
            Ok(program) => program,
            Err(BuildError::Failed(BuildFailure::OutOfTime { .. }, _)) => {
                return Ok(Some((Limit::BuildTime, limits.build_time_ms)));
            }
            Err(BuildError::Failed(BuildFailure::OutOfMemory { .. }, _)) => {
                return Ok(Some((Limit::BuildMemory, limits.build_memory_mb)));
            }
            Err(_) => continue,
        };
        for trial in suite.trials.iter().filter(|trial| subject.limits(trial.check) == limits) {
            let run = program.run(trial.check, &trial.case, half.time_ms)?;
            return Ok(Some(match verdict_of(program.check(trial.check), &trial.case, &run) {
                Verdict::Timeout => (Limit::Time, limits.time_ms),
                Verdict::Memory => (Limit::Memory, limits.memory_mb),
                Verdict::OutputLimit => (Limit::Output, limits.output_kb),
                _ => continue,
            }));
        }
    }
    Ok(None)
}

fn halved(limits: Limits) -> Limits {
    Limits {
        time_ms: limits.time_ms.div_ceil(2),
        memory_mb: limits.memory_mb.div_ceil(2),
        output_kb: limits.output_kb.div_ceil(2),
        build_time_ms: limits.build_time_ms.div_ceil(2),
        build_memory_mb: limits.build_memory_mb.div_ceil(2),
    }
}
