//! Validates the parts of a sheet, and the checks and points that a plain kata has in their place.

use std::collections::BTreeMap;

use super::check;
use super::place::{Place, SpecError};
use super::raw::{RawCheck, RawKata};
use super::track::{self, Written};
use crate::course::test_suite::{Selection, TestSuites};
use crate::course::{Check, Part, Track};
use crate::language_id::Language;
use crate::value::Types;

const MOST_POINTS: f64 = 1e9;

/// The sheet's points and its parts, whose checks are added to `checks`.
pub fn sheet(
    raw: &RawKata,
    types: &Types,
    suites: &TestSuites,
    of_kata: &BTreeMap<Language, Track>,
    checks: &mut Vec<Check>,
    flaws: &mut Vec<SpecError>,
) -> (f64, Vec<Part>) {
    if !raw.check.is_empty() {
        flaws.push(Place::Top.key("check").index(0).flaw(
            "a kata has [[check]] or [[part]], not both",
            "write [[part.check]] for a check of the [[part]] above it",
        ));
    }
    let (list, languages) = (Place::Top.key("part"), Vec::from_iter(of_kata.keys().copied()));
    let mut parts = Vec::<Part>::new();
    for (index, part) in raw.part.iter().enumerate() {
        let place = list.index(index);
        let name = filled(&part.name).map_or_else(|| format!("part {}", index + 1), str::to_owned);
        if parts.iter().any(|other| other.name == name) {
            flaws.push(place.key("name").flaw(format!("two parts are named `{name}`"), "rename one of them"));
            continue;
        }
        let first = checks.len();
        if !part.check.is_empty() || part.tests.is_empty() {
            add_checks(&place, &name, Some(&name), &part.check, types, checks, flaws);
        }
        let mut graded = track::languages(&languages, part.check.iter());
        if !part.tests.is_empty() {
            checks.push(Selection::new(suites, &part.tests, index).into_check(&name));
            graded.extend(languages.iter().filter(|language| suites.contains_key(language)));
        }
        let shared = Written { rules: &part.rules, hints: &part.hints, limits: &part.limits };
        let own = [&part.rust, &part.haskell].map(|own| Written {
            rules: &own.rules,
            hints: &own.hints,
            limits: &own.limits,
        });
        let inherited = |language| of_kata.get(&language).map(|track| track.limits).unwrap_or_default();
        let tracks = track::tracks(&place, shared, own, &graded, inherited);
        parts.push(Part {
            title: filled(&part.title).unwrap_or(&name).to_owned(),
            name,
            points: points(&place, part.points).map_err(|flaw| flaws.push(flaw)).unwrap_or_default(),
            checks: first..checks.len(),
            tracks: tracks.map_err(|flaw| flaws.push(flaw)).unwrap_or_default(),
        });
    }
    let sum = parts.iter().fold(0.0, |sum, part| sum + part.points);
    if let Some(stated) = raw.points.filter(|stated| stated.is_nan() || (stated - sum).abs() > 1e-9) {
        flaws.push(Place::Top.key("points").flaw(
            format!("the parts are worth {sum} points together, not {stated}"),
            "remove this key, and give each [[part]] its `points`",
        ));
    }
    (sum, parts)
}

pub fn points(table: &Place, written: Option<f64>) -> Result<f64, SpecError> {
    let points = written.unwrap_or(1.0);
    if (0.0..=MOST_POINTS).contains(&points) {
        return Ok(points.abs());
    }
    let what = if matches!(table, Place::Top) { "kata" } else { "part" };
    Err(table
        .key("points")
        .flaw(format!("a {what} cannot be worth {points} points"), "give a number from 0 to 1000000000"))
}

/// A single check without a name is called `only`. A name that an earlier part has used gets `part` before it.
pub fn add_checks(
    table: &Place,
    only: &str,
    part: Option<&str>,
    raws: &[RawCheck],
    types: &Types,
    checks: &mut Vec<Check>,
    flaws: &mut Vec<SpecError>,
) {
    let list = table.key("check");
    if raws.is_empty() {
        flaws.push(match part {
            None => list
                .flaw("the kata has no checks, so no cases", "add a [[check]] table with a call and cases"),
            Some(name) => {
                list.flaw(format!("the part `{name}` has no checks"), "add a [[part.check]] table below it")
            }
        });
    }
    let (earlier, prefix) = (checks.len(), part.map(|name| format!("{name}: ")).unwrap_or_default());
    let mut names = Vec::new();
    for (index, raw) in raws.iter().enumerate() {
        let place = list.index(index);
        let mut name = match filled(&raw.name) {
            Some(name) => name.to_owned(),
            None if raws.len() == 1 => only.to_owned(),
            None => format!("{prefix}check {}", index + 1),
        };
        while checks[..earlier].iter().any(|check| check.name == name) {
            name.insert_str(0, &prefix);
        }
        if names.contains(&name) {
            flaws
                .push(place.key("name").flaw(format!("two checks are named `{name}`"), "rename one of them"));
        }
        names.push(name.clone());
        match check::validate(&place, name, raw, types) {
            Ok(check) => checks.push(check),
            Err(found) => flaws.extend(found),
        }
    }
}

fn filled(text: &Option<String>) -> Option<&str> {
    text.as_deref().filter(|text| !text.trim().is_empty())
}
