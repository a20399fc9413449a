//! Tries the repairs that a language proposes, and prefers the one that passes the most cases.

use std::cmp::Reverse;

use super::copies::Copies;
use crate::language::{Candidate, Job, Note, Proof, Symptoms, ToolError};

/// How many errors may lie between a repair and a source that compiles.
const MOST_FURTHER_ERRORS: usize = 2;
/// How many repairs of one error are followed up in that way.
const MOST_LEADS: usize = 3;

struct Edited {
    candidate: Candidate,
    source: String,
}

struct Finding {
    note: Note,
    /// Of the best source that the repair led to.
    after: Symptoms,
}

pub fn explain(copies: &mut Copies, symptoms: &Symptoms) -> Result<Option<Note>, ToolError> {
    Ok(best(copies, copies.job.source.root(), symptoms, MOST_FURTHER_ERRORS)?.map(|finding| finding.note))
}

fn best(
    copies: &mut Copies,
    source: &str,
    before: &Symptoms,
    depth: usize,
) -> Result<Option<Finding>, ToolError> {
    // Half of the allowance is kept for following up.
    let most = if depth > 0 && !before.compiles() { copies.left.screened / 2 } else { copies.left.screened };
    let (edited_copies, evident) = edited_copies(copies, source, before, most);
    let (mut found, mut leads) = (None::<Finding>, Vec::new());
    for batch in edited_copies.chunks(copies.left.batch) {
        if copies.is_spent() || found.as_ref().is_some_and(|found| found.after.is_halfway_from(before)) {
            break;
        }
        for (copy, rejected) in batch.iter().zip(screened(copies, source, before, batch)?) {
            let Candidate { note, proof, .. } = &copy.candidate;
            let after = rejected.map_or_else(|| copies.try_out(&copy.source, proof), |it| Ok(Some(it)))?;
            let Some(after) = after else { continue };
            if *proof == Proof::Reveals && !after.errors().is_empty() && depth > 0 {
                return best(copies, &copy.source, &after, depth - 1);
            }
            if proof.holds(before, &after) {
                let finding = Finding {
                    note: Note { repair_passes: after.passes(), ..note.clone() },
                    after: after.clone(),
                };
                if after.passes() || (before.compiles() && !matches!(proof, Proof::Gains | Proof::Helps)) {
                    return Ok(Some(finding));
                }
                found = better(found, finding);
            }
            if !after.errors().is_empty() && after.is_past(before) && depth > 0 {
                leads.push((copy, after));
            }
        }
    }
    leads.retain(|_| !found.as_ref().is_some_and(|found| found.after.compiles()));
    leads.sort_by_key(|(_, after)| (Reverse(after.stage()), after.errors().len()));
    for (Edited { candidate, source }, symptoms) in leads.into_iter().take(MOST_LEADS) {
        let further = best(copies, source, &symptoms, depth - 1)?.map(|finding| finding.after);
        if let Some(after) = further.filter(|after| after.compiles() && candidate.proof.holds(before, after))
        {
            return Ok(Some(Finding { note: candidate.note.clone(), after }));
        }
    }
    Ok(found.or(evident.map(|note| Finding { note, after: before.clone() })))
}

/// The repairs to try, and the note to give if none of them works.
fn edited_copies(
    copies: &Copies,
    source: &str,
    symptoms: &Symptoms,
    most: usize,
) -> (Vec<Edited>, Option<Note>) {
    let mut edited_copies: Vec<Edited> = Vec::new();
    for candidate in copies
        .toolchain
        .candidates(&Job { source: &copies.job.source.with_root(source), ..copies.job }, symptoms)
    {
        if candidate.proof == Proof::Evident {
            return (edited_copies, Some(candidate.note));
        }
        let is_new = |edited: &String| {
            !edited_copies
                .iter()
                .any(|known| known.source == *edited && known.candidate.proof == candidate.proof)
        };
        if edited_copies.len() < most
            && let Some(source) = candidate.edited(source).filter(is_new)
        {
            edited_copies.push(Edited { candidate, source });
        }
    }
    (edited_copies, None)
}

fn screened(
    copies: &mut Copies,
    source: &str,
    before: &Symptoms,
    batch: &[Edited],
) -> Result<Vec<Option<Symptoms>>, ToolError> {
    let rejections = copies.screen(&batch.iter().map(|copy| copy.source.as_str()).collect::<Vec<_>>())?;
    if before.compiles() {
        let sound = batch.iter().zip(&rejections).filter(|(_, rejected)| rejected.is_none());
        copies.try_together(
            source,
            &sound.map(|(it, _)| (it.source.as_str(), &it.candidate.proof)).collect::<Vec<_>>(),
        )?;
    }
    Ok(rejections)
}

/// The earlier one wins a tie.
fn better(earlier: Option<Finding>, later: Finding) -> Option<Finding> {
    let merit = |finding: &Finding| (finding.after.stage(), finding.after.passed());
    Some(earlier.filter(|earlier| merit(earlier) >= merit(&later)).unwrap_or(later))
}
