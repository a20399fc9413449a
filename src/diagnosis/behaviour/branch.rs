//! Names the clause, guard or arm that every failing input takes, and that most passing ones avoid.

use std::cmp::Reverse;

use super::note;
use super::survey::Survey;
use crate::language::Note;
use crate::language::trace::{BranchKind, SiteKind};

/// With fewer passes than this, in percent, the branch is just the one that does the work.
const LEAST_PASSING: usize = 15;
const LONGEST_LABEL: usize = 60;

pub fn taken_by_failures(survey: &Survey) -> Option<Note> {
    let (failures, passes): (Vec<_>, Vec<_>) = survey.observations.iter().partition(|seen| seen.failed());
    if 100 * passes.len() < LEAST_PASSING * survey.observations.len() {
        return None;
    }
    let shared =
        failures.first()?.branches.iter().filter(|site| failures.iter().all(|it| it.branches.contains(site)));
    let with_passes =
        shared.map(|site| (passes.iter().filter(|seen| seen.branches.contains(site)).count(), *site));
    // Of nested branches, the innermost has the last site.
    let (passing, site) = with_passes.min_by_key(|(passing, site)| (*passing, Reverse(*site)))?;
    if 2 * passing > passes.len() {
        return None;
    }
    let site = survey.subject.sites.get(site)?;
    let SiteKind::Branch(branch) = site.kind else { return None };
    let noun = match branch.kind {
        BranchKind::Clause => "clause",
        BranchKind::Guard => "guard",
        BranchKind::Arm => "arm",
        BranchKind::Side => "branch",
    };
    let which = match site.label.len() <= LONGEST_LABEL {
        true => format!("the {noun} `{}`", site.label.replace('`', "'")),
        false => format!("this {noun}"),
    };
    let others = if passing == 0 { "no passing one does" } else { "most passing ones do not" };
    let text = format!("Every failing input that was tried takes {which}, and {others}.");
    Some(Note { file: branch.file, line: Some(branch.line), ..note("failing-branch", text) })
}
