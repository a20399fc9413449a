//! How many hints a learner has asked for.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::route::Stage;
use super::stored::Stored;
use crate::course::{FileDiagnostic, Track};

#[derive(Default, Serialize, Deserialize)]
pub struct Hints {
    /// By kata, from files that did not tell the language. These count in every language.
    shown: BTreeMap<String, usize>,
    /// By `kata/language`, and for a sheet by `kata/language/part`.
    #[serde(default)]
    taken: BTreeMap<String, usize>,
}

impl Stored for Hints {
    const NAME: &str = "hints.json";
}

impl Hints {
    pub fn read(root: &Path) -> Hints {
        Hints::load(root).ok().flatten().unwrap_or_default()
    }

    pub fn shown(&self, stage: &Stage) -> usize {
        match self.tallies(stage).as_slice() {
            [(_, shown, total), ..] if shown < total => *shown,
            tallies => tallies.iter().map(|(_, shown, _)| shown).sum(),
        }
    }

    /// Shows one more. If that cannot be stored, it holds until the program ends.
    pub fn reveal(&mut self, root: &Path, stage: &Stage) -> Result<(), FileDiagnostic> {
        let stored = Hints::load(root);
        // Another run may have shown more in the meantime.
        if let Ok(Some(stored)) = &stored {
            for (own, other) in [(&mut self.shown, &stored.shown), (&mut self.taken, &stored.taken)] {
                for (key, count) in other {
                    own.entry(key.clone()).and_modify(|own| *own = *count.max(own)).or_insert(*count);
                }
            }
        }
        let Some((key, shown, _)) = self.tallies(stage).into_iter().find(|(_, shown, total)| shown < total)
        else {
            return Ok(());
        };
        self.taken.insert(key, shown + 1);
        stored.and_then(|_| self.save(root))
    }

    /// For the kata's hints and then the part's: their key, how many are shown, and how many there are.
    fn tallies(&self, stage: &Stage) -> Vec<(String, usize, usize)> {
        let own = format!("{}/{}", stage.kata.id, stage.language.id());
        let of_part = stage.part.map(|part| (format!("{own}/{}", part.name), None));
        let keys = [(own, self.shown.get(&stage.kata.id))].into_iter().chain(of_part);
        let tally = |((key, in_any_language), track): ((String, Option<&usize>), &Track)| {
            let shown =
                self.taken.get(&key).max(in_any_language).map_or(0, |count| track.hints.len().min(*count));
            (key, shown, track.hints.len())
        };
        keys.zip(stage.tracks()).map(tally).collect()
    }
}
