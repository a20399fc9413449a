//! Tries the repairs that a language proposes, and prefers the one that passes the most cases.

use std::cmp::Reverse;

use super::tester::{Repair, Tester};
use crate::language::{Job, Note, Proof, Symptoms, ToolError};
use crate::source::{FileId, Source};

/// How many errors may lie between a repair and a source that compiles.
const MOST_FURTHER_ERRORS: usize = 2;
/// How many repairs of one error are followed up in that way.
const MOST_LEADS: usize = 3;
/// How many swaps are tried ahead of the other repairs.
const MOST_SWAPS: usize = 8;

struct Explanation {
    note: Note,
    /// What became of the best source that its repair led to. `None` if it has no repair.
    after: Option<Symptoms>,
}

/// The search for a repair of one source.
struct Search<'s, 'a> {
    tester: &'s mut Tester<'a>,
    source: &'s Source,
    before: &'s Symptoms,
    /// How many more errors may be repaired after this one.
    depth: usize,
    best: Option<Explanation>,
    /// What the first probe that held has shown, which is given if no repair works.
    finding: Option<Note>,
    /// The note to give if there is not even that.
    translation: Option<Note>,
    /// Repairs that got past the complaint, and met another.
    leads: Vec<(&'s Repair, Symptoms)>,
}

pub fn explain(tester: &mut Tester, symptoms: &Symptoms) -> Result<Option<Note>, ToolError> {
    Ok(search(tester, tester.job.source, symptoms, MOST_FURTHER_ERRORS)?.map(|found| found.note))
}

fn search(
    tester: &mut Tester,
    source: &Source,
    before: &Symptoms,
    depth: usize,
) -> Result<Option<Explanation>, ToolError> {
    // Half of the allowance is kept for following up.
    let share = if depth > 0 && !before.compiles() { 2 } else { 1 };
    let (repairs, translation) = proposals(tester, source, before, tester.left.screened / share);
    let batch_size = tester.left.batch;
    let mut search =
        Search { tester, source, before, depth, best: None, finding: None, translation, leads: Vec::new() };
    let groups = repairs.chunk_by(|a, b| (a.file, a.goes_first) == (b.file, b.goes_first));
    for batch in groups.flat_map(|group| group.chunks(batch_size)) {
        // Code that compiles may have a full cure further on, which says more.
        let is_good_enough =
            !before.compiles() && search.after().is_some_and(|it| it.is_halfway_from(before));
        if is_good_enough || search.tester.is_spent() || search.try_batch(batch)? {
            break;
        }
    }
    if !search.after().is_some_and(Symptoms::compiles) {
        search.follow_leads()?;
    }
    Ok(search.best.or(search.finding.or(search.translation).map(|note| Explanation { note, after: None })))
}

/// The repairs to try, and the note to give if none of them works.
fn proposals(
    tester: &Tester,
    source: &Source,
    symptoms: &Symptoms,
    most: usize,
) -> (Vec<Repair>, Option<Note>) {
    let job = Job { source, ..tester.job };
    let blamed = symptoms.blamed_file();
    let mut files: Vec<FileId> = source.files().map(|(file, _)| file).collect();
    files.retain(|file| symptoms.errors().is_empty() || Some(*file) == blamed);
    files.sort_by_key(|file| Some(*file) != blamed);
    let (mut repairs, mut translation) = (Vec::<Repair>::new(), None);
    for (index, file) in files.iter().copied().enumerate() {
        let room = repairs.len() + (most - repairs.len()) / (files.len() - index);
        for candidate in tester.toolchain.candidates(&job, file, symptoms) {
            if candidate.proof == Proof::Evident {
                let is_about_failure = blamed.is_none_or(|blamed| blamed == file);
                translation = translation.or(is_about_failure.then(|| candidate.note(file, false)));
                break;
            }
            if repairs.len() < room {
                let edited = source.with_text(file, candidate.edits.clone().apply(source.text(file)));
                let is_same =
                    |known: &Repair| known.source == edited && known.candidate.proof == candidate.proof;
                if edited != *source && !repairs.iter().any(is_same) {
                    repairs.push(Repair { candidate, file, source: edited, goes_first: false });
                }
            }
        }
        // Where nothing is even worth trying, as for a placeholder, no other file is at fault.
        if repairs.is_empty() && translation.is_some() {
            break;
        }
    }
    // A wrong operator or number is the commonest slip, and its repair needs no type check.
    let swaps = repairs.iter_mut().filter(|repair| symptoms.compiles() && repair.candidate.is_swap);
    swaps.take(MOST_SWAPS).for_each(|repair| repair.goes_first = true);
    repairs.sort_by_key(|repair| !repair.goes_first);
    (repairs, translation)
}

impl<'s> Search<'s, '_> {
    fn after(&self) -> Option<&Symptoms> {
        self.best.as_ref()?.after.as_ref()
    }

    /// Returns whether a note was found that no other could better.
    fn try_batch(&mut self, batch: &'s [Repair]) -> Result<bool, ToolError> {
        let rejections = self.tester.screen(self.source, self.before, batch)?;
        if self.before.compiles() {
            let sound = batch.iter().zip(&rejections).filter(|(_, rejected)| rejected.is_none());
            let to_run = sound.map(|(repair, _)| repair).filter(|it| it.candidate.proof != Proof::TypeChecks);
            self.tester.try_together(self.source, &to_run.collect::<Vec<_>>())?;
        }
        for (repair, rejected) in batch.iter().zip(rejections) {
            let after = match (rejected, &repair.candidate.proof) {
                (rejected, Proof::TypeChecks) => {
                    if rejected.is_none_or(|after| after.has_only_errors_elsewhere(self.before)) {
                        self.finding.get_or_insert_with(|| repair.candidate.note(repair.file, false));
                    }
                    continue;
                }
                (None, _) => self.tester.try_out(repair)?,
                (rejected, _) => rejected,
            };
            if after.is_some_and(|after| self.weigh(repair, after)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Returns whether the repair's note is final.
    fn weigh(&mut self, repair: &'s Repair, after: Symptoms) -> bool {
        let (before, proof) = (self.before, &repair.candidate.proof);
        if !after.errors().is_empty() && self.depth > 0 && (after.is_past(before) || *proof == Proof::Reveals)
        {
            self.leads.push((repair, after.clone()));
        }
        if !proof.holds(before, &after) {
            return false;
        }
        let is_final = after.passes() || (before.compiles() && !matches!(proof, Proof::Gains | Proof::Helps));
        let merit = |symptoms: &Symptoms| (symptoms.stage(), symptoms.passed());
        // The earlier one wins a tie.
        if is_final || self.after().is_none_or(|best| merit(best) < merit(&after)) {
            let mut note = repair.candidate.note(repair.file, after.passes());
            if before.compiles() && !is_final {
                note.text += " This accounts for only some of the failing cases.";
            }
            self.best = Some(Explanation { note, after: Some(after) });
        }
        is_final
    }

    fn follow_leads(&mut self) -> Result<(), ToolError> {
        let mut leads = std::mem::take(&mut self.leads);
        leads.sort_by_key(|(repair, after)| {
            (repair.candidate.proof != Proof::Reveals, Reverse(after.stage()), after.errors().len())
        });
        for (repair, symptoms) in leads.into_iter().take(MOST_LEADS) {
            let Some(further) = search(self.tester, &repair.source, &symptoms, self.depth - 1)? else {
                continue;
            };
            let compiles = further.after.as_ref().is_some_and(Symptoms::compiles);
            match (&repair.candidate.proof, further.after.clone()) {
                (Proof::Reveals, _) if compiles => self.best = Some(further),
                (Proof::Reveals, _) => {
                    self.translation.get_or_insert(further.note);
                    continue;
                }
                (proof, Some(after)) if compiles && proof.holds(self.before, &after) => {
                    self.best = Some(Explanation {
                        note: repair.candidate.note(repair.file, false),
                        after: Some(after),
                    });
                }
                _ => continue,
            }
            break;
        }
        Ok(())
    }
}
