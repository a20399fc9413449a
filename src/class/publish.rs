//! Writes the gradebook, the page and each learner's report from the stored records.

use std::io;
use std::path::PathBuf;

use super::outputs::{ANSWERS, GRADEBOOK, LEARNERS, PAGE, PARTS, REPORTS, UPLOAD};
use super::roster::Grades;
use super::{Manifest, Shard, Store};
use crate::course::FileDiagnostic;
use crate::report::class::{Row, Summary, gradebook, handback, page};

/// Also gives what was written. Holds one learner's results at a time.
pub fn publish<'a>(
    store: &Store,
    manifest: &'a Manifest,
) -> Result<(Summary<'a>, Vec<PathBuf>), FileDiagnostic> {
    let overview = &manifest.overview;
    let shard = (manifest.shard != Shard::WHOLE).then(|| manifest.shard.to_string());
    let (mut summary, mut grades) = (Summary::new(overview, shard), Grades::new());
    let rows = || store.records(manifest).map(|record| record.map(|record| Row::new(record, overview)));
    for row in rows() {
        let row = row?;
        let learner = &row.record.learner;
        summary.add(&row);
        grades.insert(learner.clone(), row.is_final().then(|| row.score()));
        store.put(&store.report(learner), |out| out.write_all(handback::text(&row).as_bytes()))?;
        store.clear_answers(learner)?;
        for attempt in &row.record.attempts {
            store.put_answer(learner, attempt)?;
        }
    }
    if let Some(roster) = &manifest.roster {
        let (bytes, pairing) = roster.fill(overview, &grades)?;
        store.put(&store.path(UPLOAD), |out| out.write_all(&bytes))?;
        summary.pairing = Some(pairing);
    }
    let rows = || rows().map(|row| row.map_err(io::Error::other));
    store.put(&store.path(PAGE), |out| page::write(&summary, rows(), out))?;
    store.put(&store.path(LEARNERS), |out| gradebook::learners(overview, rows(), out))?;
    store.put(&store.path(PARTS), |out| gradebook::parts(overview, rows(), out))?;
    store.put(&store.path(GRADEBOOK), |out| gradebook::grades(overview, rows(), out))?;
    store.finish(manifest)?;
    let written = [GRADEBOOK, UPLOAD, PAGE, REPORTS, LEARNERS, PARTS, ANSWERS].map(|name| store.path(name));
    Ok((summary, written.into_iter().filter(|path| path.exists()).collect()))
}
