//! Families of edits that need no syntax tree, read from a table. docs/notes.md describes its keys.

use std::ops::Range;
use std::sync::OnceLock;

use regex::{Captures, Regex};
use serde::Deserialize;

use super::clues::Stage;
use super::scene::Scene;
use super::suspicion::{Edit, Proof, Suspicion, line_at, quoted, replace};
use crate::language::outcome::Note;
use crate::source::FileId;

/// Of one family, so that a common word leaves room for the others.
const MOST_PLACES: usize = 5;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Family {
    id: String,
    on: Vec<Stage>,
    when: Option<Pattern>,
    #[serde(default)]
    from: Vec<String>,
    like: Option<Pattern>,
    warned: Option<Pattern>,
    #[serde(default)]
    to: Vec<String>,
    #[serde(default)]
    proof: Proof,
    says: String,
}

/// Compiled when it is first needed, as most never are.
#[derive(Deserialize)]
#[serde(transparent)]
struct Pattern {
    text: String,
    #[serde(skip)]
    regex: OnceLock<Regex>,
}

/// Where a family applies, and the names for its parts.
struct Place {
    bytes: Range<usize>,
    words: Vec<(String, String)>,
}

pub fn read(tables: &[&str]) -> Vec<Family> {
    #[derive(Deserialize)]
    struct Table {
        family: Vec<Family>,
    }
    let read = |table| toml::from_str::<Table>(table).expect("the embedded families are well formed").family;
    tables.iter().copied().flat_map(read).collect()
}

/// The repairs that the families propose, and the first of their notes that needs no proof.
pub fn suspicions(families: &[Family], scene: &Scene) -> (Vec<Suspicion>, Option<Suspicion>) {
    let (evident, tested): (Vec<_>, Vec<_>) =
        families.iter().partition(|family| family.proof == Proof::Evident);
    let repairs = tested.into_iter().flat_map(|family| family.suspicions(scene)).collect();
    (repairs, evident.into_iter().flat_map(|family| family.suspicions(scene)).next())
}

impl Family {
    fn suspicions(&self, scene: &Scene) -> Vec<Suspicion> {
        let mut places = if self.on.contains(&scene.stage) { self.places(scene) } else { Vec::new() };
        if places.is_empty() {
            return Vec::new();
        }
        let heard = match &self.when {
            Some(when) => when.regex().captures(&scene.said).map(|found| when.words(&found)),
            None => Some(Vec::new()),
        };
        let Some(heard) = heard else { return Vec::new() };
        let fill = |text: &str, place: &Place, shape: fn(&str) -> String| {
            let code = ("code".to_owned(), scene.code[place.bytes.clone()].to_owned());
            let own = place.words.iter().chain([&code]).map(|(name, word)| (name, shape(word)));
            let others = heard.iter().chain(&scene.words).map(|(name, word)| (name, word.clone()));
            own.chain(others)
                .fold(text.to_owned(), |text, (name, word)| text.replace(&format!("{{{name}}}"), &word))
        };
        let note = |place: &Place, to: &str| {
            let line = if place.bytes.is_empty() {
                scene.line
            } else {
                Some(line_at(&scene.code, place.bytes.start))
            };
            let text = fill(&self.says.replace("{to}", to.trim()), place, quoted);
            Suspicion::of(Note { id: self.id.clone(), file: FileId::ROOT, line, text })
        };
        if self.proof == Proof::Evident {
            let is_at_crash = |place: &&Place| {
                let lines = line_at(&scene.code, place.bytes.start)..=line_at(&scene.code, place.bytes.end);
                scene.blamed.is_some()
                    || self.warned.is_some()
                    || place.bytes.is_empty()
                    || scene.line.is_none_or(|line| lines.contains(&line))
            };
            let blamed = places.iter().filter(is_at_crash).find(|place| scene.distance(&place.bytes) == 0);
            return Vec::from_iter(blamed.map(|place| note(place, "")));
        }
        // A slip is often made again, and then only mending all of them shows it.
        let is_repeated = places.len() > 1 && !self.is_layer();
        if !self.is_layer() {
            places.sort_by_key(|place| scene.distance(&place.bytes));
        }
        let edit = |place: &Place, to: &str| -> Edit {
            replace(place.bytes.clone(), fill(to, place, str::to_owned))
        };
        let mut found = Vec::new();
        for (index, place) in places.iter().take(MOST_PLACES).enumerate() {
            for to in &self.to {
                // Far from the complaint, an edit that silences it is likelier to be luck.
                let is_far = self.is_layer() && Some(&place.bytes) != scene.blamed.as_ref();
                let proof =
                    if is_far && self.proof == Proof::Compiles { Proof::Helps } else { self.proof.clone() };
                found.push(note(place, to).tested_by([edit(place, to)], proof.clone()));
                if index == 0 && is_repeated && (scene.stage != Stage::Cases || proof != Proof::Passes) {
                    found.push(note(place, to).tested_by(places.iter().map(|place| edit(place, to)), proof));
                }
            }
        }
        found
    }

    fn is_layer(&self) -> bool {
        self.from.is_empty() && self.like.is_none() && self.warned.is_none()
    }

    fn places(&self, scene: &Scene) -> Vec<Place> {
        let plain = |bytes| Place { bytes, words: Vec::new() };
        let mut places: Vec<_> = match &self.like {
            None if let Some(warned) = &self.warned => {
                let place = |(bytes, said): &(Range<usize>, String)| {
                    Some(Place { bytes: bytes.clone(), words: warned.words(&warned.regex().captures(said)?) })
                };
                scene.warnings.iter().filter_map(place).collect()
            }
            None if self.is_layer() && self.to.is_empty() => {
                return vec![plain(scene.blamed.clone().unwrap_or_default())];
            }
            None if self.is_layer() => return scene.expressions.iter().cloned().map(plain).collect(),
            None => self.from.iter().flat_map(|token| scene.tokens(token)).map(plain).collect(),
            Some(_) if self.when.as_ref().is_some_and(|when| !when.regex().is_match(&scene.said)) => {
                Vec::new()
            }
            Some(like) => {
                let place = |found: Captures| Place {
                    bytes: found.name("at").unwrap_or(found.get_match()).range(),
                    words: like.words(&found),
                };
                like.regex().captures_iter(&scene.code).map(place).collect()
            }
        };
        places.retain(|place| scene.reach.iter().any(|reach| reach.contains(&place.bytes.start)));
        places
    }
}

impl Pattern {
    fn regex(&self) -> &Regex {
        // Unicode's class of letters takes far longer to compile.
        let compile = || {
            Regex::new(&self.text.replace(r"\w", "[[:word:]]")).expect("an embedded pattern is well formed")
        };
        self.regex.get_or_init(compile)
    }

    fn words(&self, found: &Captures) -> Vec<(String, String)> {
        let word = |name: &str| (name.to_owned(), found.name(name).map_or("", |it| it.as_str()).to_owned());
        self.regex().capture_names().flatten().map(word).collect()
    }
}

/// Every pattern compiles, and every `{name}` has something to fill it.
#[cfg(test)]
pub fn assert_well_formed(families: &[Family], known: &[&str]) {
    let hole = Regex::new(r"\{([a-z]+)\}").unwrap();
    for family in families {
        let patterns = family.when.iter().chain(&family.like).chain(&family.warned);
        let names: Vec<_> = patterns.flat_map(|pattern| pattern.regex().capture_names().flatten()).collect();
        for found in family.to.iter().chain([&family.says]).flat_map(|text| hole.captures_iter(text)) {
            let is_filled = [&names[..], known, &["code", "to"]].concat().contains(&&found[1]);
            assert!(is_filled, "{}: nothing fills {}", family.id, &found[0]);
        }
        assert_eq!(family.to.is_empty(), family.proof == Proof::Evident, "{}", family.says);
    }
}
