//! Validates the rules, hints and limits of a kata or a part, for each language.

use std::collections::BTreeMap;

use super::check;
use super::place::{Place, SpecError};
use super::raw::RawCheck;
use super::raw_track::RawLimits;
use super::settings::{limits, rules};
use crate::course::{Limits, Track};
use crate::language_id::Language;

/// The keys that a kata, a part and each of their languages' tables have.
pub struct Written<'a> {
    pub rules: &'a [String],
    pub hints: &'a [String],
    pub limits: &'a RawLimits,
}

/// Those of `allowed` that any of the checks has a call for.
pub fn languages<'a>(
    allowed: &[Language],
    checks: impl Iterator<Item = &'a RawCheck> + Clone,
) -> Vec<Language> {
    let is_called = |language: &Language| checks.clone().any(|check| check::call(check, *language).is_some());
    allowed.iter().copied().filter(is_called).collect()
}

/// Shared rules bind only the `graded` languages; a language's own table must always make sense.
pub fn tracks(
    place: &Place,
    shared: Written,
    own: [Written; Language::ALL.len()],
    graded: &[Language],
    inherited: impl Fn(Language) -> Limits,
) -> Result<BTreeMap<Language, Track>, SpecError> {
    let mut tracks = BTreeMap::new();
    for (language, own) in Language::ALL.into_iter().zip(own) {
        let (table, is_graded) = (place.key(language.id()), graded.contains(&language));
        let of_both = rules(place, shared.rules, is_graded.then_some(language))?;
        let rules = [of_both, rules(&table, own.rules, Some(language))?].concat();
        let limits = limits(&table, own.limits, limits(place, shared.limits, inherited(language))?)?;
        if is_graded {
            tracks.insert(language, Track { rules, hints: [shared.hints, own.hints].concat(), limits });
        }
    }
    Ok(tracks)
}
