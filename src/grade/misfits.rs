//! Tells which parts of a sheet have calls that do not fit the solution.

use std::collections::BTreeSet;

use super::plan::{Excerpt, Unit};
use crate::language::test_suite::first_mismatch;
use crate::language::{
    Blame, BuildError, BuildFailure, CompilerMessage, Job, Mismatch, Session, ToolError, Toolchain,
};
use crate::source::LineIndex;

pub struct Misfit {
    /// An index into the units that were asked about.
    pub unit: usize,
    pub mismatch: Mismatch,
    pub messages: Vec<CompilerMessage>,
}

/// From one build of all the units, which failed with this mismatch and these messages.
pub fn blamed(job: Job, units: &[&Unit], first: &Mismatch, messages: &[CompilerMessage]) -> Vec<Misfit> {
    let mut misfits = Vec::new();
    for (index, unit) in units.iter().enumerate() {
        let is_own = |message: &&CompilerMessage| match message.blame {
            Blame::Call(check) | Blame::Test { check, .. } => unit.checks.contains(&check),
            Blame::Support { line } => needs_support_line(job, unit, line),
            Blame::Place | Blame::MacroCall(_) => false,
        };
        let mut own: Vec<_> = messages.iter().filter(is_own).cloned().collect();
        let check = own.iter().find_map(|message| match message.blame {
            Blame::Call(check) => job.checks.get(check),
            _ => None,
        });
        let missing: BTreeSet<_> = own.iter().filter_map(|message| message.missing.clone()).collect();
        let has_first_call = first.call.is_some()
            && job.checks[unit.checks.clone()]
                .iter()
                .any(|check| check.calls.get(&job.language) == first.call.as_ref());
        let mismatch = match (own.len(), messages.len()) {
            (0, 0) if has_first_call => first.clone(),
            (0, _) => continue,
            (some, all) if some == all => first.clone(),
            _ if let Some(of_test) = first_mismatch(&job, &own) => of_test,
            _ => job.frontend().mismatch(&job, check, missing.into_iter().collect()),
        };
        own.dedup_by(|a, b| a.text == b.text);
        misfits.push(Misfit { unit: index, mismatch, messages: own });
    }
    misfits
}

fn needs_support_line(job: Job, unit: &Unit, line: usize) -> bool {
    let excerpt = Excerpt::of(&job, &[unit]);
    let support = excerpt.job(job).support.unwrap_or_default();
    LineIndex::new(support).bytes(line).is_some_and(|bytes| !support[bytes].trim().is_empty())
}

/// For when the compiler blames no call, as for an error in a given module: builds each unit alone.
pub fn by_building(
    toolchain: &dyn Toolchain,
    job: Job,
    units: &[&Unit],
    session: &Session,
) -> Result<Vec<Misfit>, ToolError> {
    let mut misfits = Vec::new();
    for (index, unit) in units.iter().enumerate() {
        let excerpt = Excerpt::of(&job, &[unit]);
        let alone = Job { rules: &[], needs_reach: false, ..excerpt.job(job) };
        match toolchain.build(alone, session).map(drop) {
            Err(BuildError::Failed(BuildFailure::Mismatch(mismatch), messages)) => {
                misfits.push(Misfit { unit: index, mismatch: *mismatch, messages });
            }
            Err(BuildError::Tool(error)) => return Err(error),
            _ => {}
        }
    }
    Ok(misfits)
}
