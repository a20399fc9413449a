//! Validates a kata's `[types]`.

use indexmap::IndexMap;

use super::place::{Place, SpecError};
use crate::value::Types;

pub fn validate(raw: &IndexMap<String, String>) -> Result<Types, SpecError> {
    let entries: Vec<_> = raw.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    let table = Place::Top.key("types");
    Types::declare(&entries)
        .map_err(|(index, error)| table.key(entries[index].0).flaw(error.message, error.help))
}
