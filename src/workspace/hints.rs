//! How many of each kata's hints a learner has asked for.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::stored::Stored;
use crate::course::Problem;

#[derive(Default, Serialize, Deserialize)]
pub struct Hints {
    /// By kata, whatever the language, since the languages share a kata's first hints.
    shown: BTreeMap<String, usize>,
}

impl Stored for Hints {
    const NAME: &str = "hints.json";
}

impl Hints {
    pub fn read(root: &Path) -> Hints {
        Hints::load(root).ok().flatten().unwrap_or_default()
    }

    pub fn shown(&self, kata: &str) -> usize {
        self.shown.get(kata).copied().unwrap_or(0)
    }

    /// Shows one more of `total`. If that cannot be stored, it holds until the program ends.
    pub fn reveal(&mut self, root: &Path, kata: &str, total: usize) -> Result<(), Problem> {
        let stored = Hints::load(root);
        // Another run may have shown more in the meantime.
        for (kata, count) in stored.iter().flatten().flat_map(|stored| &stored.shown) {
            self.shown.insert(kata.clone(), self.shown(kata).max(*count));
        }
        if self.shown(kata) >= total {
            return Ok(());
        }
        *self.shown.entry(kata.to_owned()).or_default() += 1;
        stored.and_then(|_| self.save(root))
    }
}
