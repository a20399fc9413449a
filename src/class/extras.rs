//! The instructor's own files: a roster to fill in, and adjustments to apply.

use std::path::Path;

use super::download::resolved;
use super::outputs::SUMMARIES;
use super::roster::Roster;
use super::{Manifest, adjustments};
use crate::course::FileDiagnostic;

pub struct Extras<'a> {
    pub roster: Option<&'a Path>,
    pub column: Option<&'a str>,
    pub adjust: Option<&'a Path>,
}

impl Extras<'_> {
    /// Reads them, and replaces what the manifest has of each kind.
    pub fn add_to(&self, manifest: &mut Manifest, out: &Path) -> Result<(), FileDiagnostic> {
        let is_replaced =
            |file: &&Path| SUMMARIES.iter().any(|name| resolved(&out.join(name)) == resolved(file));
        if let Some(file) = self.roster.into_iter().chain(self.adjust).find(is_replaced) {
            return Err(FileDiagnostic::new(
                file,
                "the results would replace this file",
                "move it out of the --out folder",
            ));
        }
        if let Some(file) = self.roster {
            manifest.roster = Some(Roster::read(file, self.column, &manifest.overview)?);
        }
        if let Some(file) = self.adjust {
            manifest.overview.adjustments = adjustments::read(file, &manifest.overview)?;
        }
        Ok(())
    }
}
