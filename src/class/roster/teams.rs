//! The teams that one column of a roster names.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::keys::{run_together, words};
use crate::class::spreadsheet::Row;
use crate::report::class::Layout;

/// What Moodle takes out of the name of a file.
const UNSAFE: [char; 10] = ['&', '<', '>', '"', '`', '|', '\'', ':', '\\', '/'];

#[derive(Default)]
pub struct Teams<'a> {
    is_from_moodle: bool,
    /// By the name that a download would give them, and then by the name in the roster.
    rows: BTreeMap<String, BTreeMap<&'a str, Vec<usize>>>,
}

impl<'a> Teams<'a> {
    pub fn in_column(people: &[&'a Row], column: usize, layout: Option<Layout>) -> Teams<'a> {
        let mut teams = Teams { is_from_moodle: layout == Some(Layout::Moodle), rows: BTreeMap::new() };
        for (at, row) in people.iter().enumerate() {
            let name = row.cell(column);
            let mut keys = vec![teams.key(name)];
            if teams.is_from_moodle {
                // Moodle escapes the name for HTML first, so `R&D` becomes `Ramp;D`.
                let escaped = name.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
                keys.extend([&escaped, name].map(|name| teams.key(&name.replace(UNSAFE, ""))));
            }
            keys.sort();
            keys.dedup();
            for key in keys.into_iter().filter(|key| !key.is_empty()) {
                teams.rows.entry(key).or_default().entry(name).or_default().push(at);
            }
        }
        teams
    }

    /// The rows of each team that a download would call so.
    pub fn named(&self, name: &str) -> Vec<&[usize]> {
        self.rows.get(&self.key(name)).into_iter().flat_map(BTreeMap::values).map(Vec::as_slice).collect()
    }

    /// Moodle's spelling is known, so it is compared exactly. A person's is not.
    fn key(&self, name: &str) -> String {
        if !self.is_from_moodle {
            return run_together(words(name));
        }
        let name: String = name.replace('_', " ").nfc().collect();
        name.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}
