//! Writes the gradebook, the page and each learner's report from the stored records.

use std::io;

use super::{Manifest, Shard, Store};
use crate::course::Problem;
use crate::report::class::{Summary, gradebook, handback, page};

/// Holds one learner's results at a time, so the size of the class does not matter.
pub fn publish<'a>(store: &Store, manifest: &'a Manifest) -> Result<Summary<'a>, Problem> {
    let overview = &manifest.overview;
    let shard = (manifest.shard != Shard::WHOLE).then(|| manifest.shard.to_string());
    let mut summary = Summary::new(overview, shard);
    for record in store.records(manifest) {
        let record = record?;
        summary.add(&record);
        let text = handback::text(&record, overview);
        store.put(&store.report(&record.learner), |out| out.write_all(text.as_bytes()))?;
    }
    let records = || store.records(manifest).map(|record| record.map_err(io::Error::other));
    store.put(&store.page(), |out| page::write(&summary, records(), out))?;
    store.put(&store.gradebook(), |out| gradebook::write(&overview.katas, records(), out))?;
    store.finish(manifest)?;
    Ok(summary)
}
