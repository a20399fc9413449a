//! Validates a kata.toml and applies the course's settings to it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::place::{Flaw, Place, locate_all};
use super::raw::RawKata;
use super::settings::{Settings, limits, rules};
use super::{check, document};
use crate::course::{Check, KATA_FILE, Kata, Problem, Track, read_text};
use crate::language_id::Language;

/// One slip in a param's type breaks every case, and the first few say enough.
const MOST_PROBLEMS: usize = 5;
const MOST_POINTS: f64 = 1e9;

/// The kata's `order` key, if it can be told, and the kata.
pub fn read_kata(
    id: &str,
    topic: Option<&str>,
    folder: &Path,
    settings: &Settings,
) -> (Option<i64>, Result<Kata, Vec<Problem>>) {
    let file = folder.join(KATA_FILE);
    let parsed = read_text(&file).and_then(|text| Ok((document::parse::<RawKata>(&file, &text)?, text)));
    let (raw, spec) = match parsed {
        Ok(parsed) => parsed,
        Err(problem) => return (None, Err(vec![problem])),
    };
    let mut flaws = Vec::new();
    let points = raw.points.unwrap_or(1.0);
    if !(0.0..=MOST_POINTS).contains(&points) {
        let message = format!("a kata cannot be worth {points} points");
        flaws.push(Place::Top.key("points").flaw(message, "give a number from 0 to 1000000000"));
    }
    let checks = checks(id, &raw, &mut flaws);
    let tracks = tracks(&raw, settings).map_err(|flaw| flaws.push(flaw)).unwrap_or_default();
    if !flaws.is_empty() {
        flaws.truncate(MOST_PROBLEMS);
        return (raw.order, Err(locate_all(flaws, &file, &spec)));
    }
    let kata = with_course_rules(tracks, settings).map(|tracks| Kata {
        id: id.to_owned(),
        title: raw.title.filter(|title| !title.trim().is_empty()).unwrap_or_else(|| id.to_owned()),
        topic: topic.map(str::to_owned),
        folder: folder.to_owned(),
        points: points.abs(),
        tracks,
        checks,
        spec,
    });
    (raw.order, kata.map_err(|problem| vec![problem]))
}

fn checks(id: &str, raw: &RawKata, flaws: &mut Vec<Flaw>) -> Vec<Check> {
    let list = Place::Top.key("check");
    if raw.check.is_empty() {
        flaws.push(
            list.flaw("the kata has no checks, so no cases", "add a [[check]] table with a call and cases"),
        );
    }
    let mut names = BTreeSet::new();
    let mut checks = Vec::new();
    for (index, raw_check) in raw.check.iter().enumerate() {
        let place = list.index(index);
        let name = match raw_check.name.as_deref().filter(|name| !name.trim().is_empty()) {
            Some(name) => name.to_owned(),
            None if raw.check.len() == 1 => id.to_owned(),
            None => format!("check {}", index + 1),
        };
        if !names.insert(name.clone()) {
            flaws
                .push(place.key("name").flaw(format!("two checks are named `{name}`"), "rename one of them"));
        }
        match check::validate(&place, name, raw_check) {
            Ok(check) => checks.push(check),
            Err(found) => flaws.extend(found),
        }
    }
    checks
}

/// Shared rules bind only the languages that the kata is graded in; a language's own table must always make sense.
fn tracks(raw: &RawKata, settings: &Settings) -> Result<BTreeMap<Language, Track>, Flaw> {
    let top = Place::Top;
    let mut tracks = BTreeMap::new();
    for (language, track) in [(Language::Rust, &raw.rust), (Language::Haskell, &raw.haskell)] {
        let graded = settings.languages.contains(&language)
            && raw.check.iter().any(|check| check::call(check, language).is_some());
        let table = top.key(language.id());
        let shared = rules(&top, &raw.rules, graded.then_some(language))?;
        let rules = [shared, rules(&table, &track.rules, Some(language))?].concat();
        let shared = limits(&top, &raw.limits, settings.defaults[&language].limits)?;
        let limits = limits(&table, &track.limits, shared)?;
        if graded {
            let hints = raw.hints.iter().chain(&track.hints).cloned().collect();
            tracks.insert(language, Track { rules, hints, limits });
        }
    }
    Ok(tracks)
}

fn with_course_rules(
    mut tracks: BTreeMap<Language, Track>,
    settings: &Settings,
) -> Result<BTreeMap<Language, Track>, Problem> {
    for (language, track) in &mut tracks {
        let all = [settings.defaults[language].rules.clone()?, std::mem::take(&mut track.rules)];
        for rule in all.into_iter().flatten() {
            if !track.rules.contains(&rule) {
                track.rules.push(rule);
            }
        }
    }
    Ok(tracks)
}
