//! Families of edits that need no syntax tree, read from a table. docs/notes.md describes its keys.

use std::ops::Range;
use std::sync::OnceLock;

use regex::{Captures, Regex};
use serde::Deserialize;

use super::candidate::{Candidate, Edit, Proof, line_at, quoted, replace};
use super::complaint::Stage;
use super::context::RepairContext;
use crate::language::outcome::Note;
use crate::source::FileId;

/// Of one rule, so that a common word leaves room for the others.
const MOST_PLACES: usize = 5;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RepairRule {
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
    message: String,
}

/// Compiled when it is first needed, as most never are.
#[derive(Deserialize)]
#[serde(transparent)]
struct Pattern {
    text: String,
    #[serde(skip)]
    regex: OnceLock<Regex>,
}

/// Where a rule applies, and the names for its parts.
struct Place {
    bytes: Range<usize>,
    words: Vec<(String, String)>,
}

pub fn read(tables: &[&str]) -> Vec<RepairRule> {
    #[derive(Deserialize)]
    struct Table {
        rule: Vec<RepairRule>,
    }
    let read = |table| toml::from_str::<Table>(table).expect("the embedded rules are well formed").rule;
    tables.iter().copied().flat_map(read).collect()
}

/// The repairs that the rules propose, and the first of their notes that needs no proof.
pub fn candidates(rules: &[RepairRule], context: &RepairContext) -> (Vec<Candidate>, Option<Candidate>) {
    let (evident, tested): (Vec<_>, Vec<_>) = rules.iter().partition(|rule| rule.proof == Proof::Evident);
    let repairs = tested.into_iter().flat_map(|rule| rule.candidates(context)).collect();
    (repairs, evident.into_iter().flat_map(|rule| rule.candidates(context)).next())
}

impl RepairRule {
    fn candidates(&self, context: &RepairContext) -> Vec<Candidate> {
        let mut places = if self.on.contains(&context.stage) { self.places(context) } else { Vec::new() };
        if places.is_empty() {
            return Vec::new();
        }
        let heard = match &self.when {
            Some(when) => when.regex().captures(&context.message).map(|found| when.words(&found)),
            None => Some(Vec::new()),
        };
        let Some(heard) = heard else { return Vec::new() };
        let fill = |text: &str, place: &Place, shape: fn(&str) -> String| {
            let code = ("code".to_owned(), context.code[place.bytes.clone()].to_owned());
            let own = place.words.iter().chain([&code]).map(|(name, word)| (name, shape(word)));
            let others = heard.iter().chain(&context.words).map(|(name, word)| (name, word.clone()));
            own.chain(others)
                .fold(text.to_owned(), |text, (name, word)| text.replace(&format!("{{{name}}}"), &word))
        };
        let note = |place: &Place, to: &str| {
            let line = if place.bytes.is_empty() {
                context.line
            } else {
                Some(line_at(&context.code, place.bytes.start))
            };
            let text = fill(&self.message.replace("{to}", to.trim()), place, quoted);
            Candidate::of(Note { id: self.id.clone(), file: FileId::ROOT, line, text, repair_passes: false })
        };
        if self.proof == Proof::Evident {
            let is_at_crash = |place: &&Place| {
                let lines =
                    line_at(&context.code, place.bytes.start)..=line_at(&context.code, place.bytes.end);
                context.blamed.is_some()
                    || self.warned.is_some()
                    || place.bytes.is_empty()
                    || context.line.is_none_or(|line| lines.contains(&line))
            };
            let blamed = places.iter().filter(is_at_crash).find(|place| context.distance(&place.bytes) == 0);
            return Vec::from_iter(blamed.map(|place| note(place, "")));
        }
        // A slip is often made again, and then only mending all of them shows it.
        let is_repeated = places.len() > 1 && !self.is_layer();
        if !self.is_layer() {
            places.sort_by_key(|place| context.distance(&place.bytes));
        }
        let edit = |place: &Place, to: &str| -> Edit {
            replace(place.bytes.clone(), fill(to, place, str::to_owned))
        };
        let mut found = Vec::new();
        for (index, place) in places.iter().take(MOST_PLACES).enumerate() {
            for to in &self.to {
                // Far from the complaint, an edit that silences it is likelier to be luck.
                let is_far = self.is_layer() && Some(&place.bytes) != context.blamed.as_ref();
                let proof =
                    if is_far && self.proof == Proof::Compiles { Proof::Helps } else { self.proof.clone() };
                found.push(note(place, to).tested_by([edit(place, to)], proof.clone()));
                if index == 0 && is_repeated && (context.stage != Stage::Cases || proof != Proof::Passes) {
                    found.push(note(place, to).tested_by(places.iter().map(|place| edit(place, to)), proof));
                }
            }
        }
        found
    }

    fn is_layer(&self) -> bool {
        self.from.is_empty() && self.like.is_none() && self.warned.is_none()
    }

    fn places(&self, context: &RepairContext) -> Vec<Place> {
        let plain = |bytes| Place { bytes, words: Vec::new() };
        let mut places: Vec<_> = match &self.like {
            None if let Some(warned) = &self.warned => {
                let place = |(bytes, said): &(Range<usize>, String)| {
                    Some(Place { bytes: bytes.clone(), words: warned.words(&warned.regex().captures(said)?) })
                };
                context.warnings.iter().filter_map(place).collect()
            }
            None if self.is_layer() && self.to.is_empty() => {
                return vec![plain(context.blamed.clone().unwrap_or_default())];
            }
            None if self.is_layer() => return context.expressions.iter().cloned().map(plain).collect(),
            None => self.from.iter().flat_map(|token| context.tokens(token)).map(plain).collect(),
            Some(_) if self.when.as_ref().is_some_and(|when| !when.regex().is_match(&context.message)) => {
                Vec::new()
            }
            Some(like) => {
                let place = |found: Captures| Place {
                    bytes: found.name("at").unwrap_or(found.get_match()).range(),
                    words: like.words(&found),
                };
                like.regex().captures_iter(&context.code).map(place).collect()
            }
        };
        places.retain(|place| context.reach.iter().any(|reach| reach.contains(&place.bytes.start)));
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
pub fn assert_well_formed(rules: &[RepairRule], known: &[&str]) {
    let hole = Regex::new(r"\{([a-z]+)\}").unwrap();
    for rule in rules {
        let patterns = rule.when.iter().chain(&rule.like).chain(&rule.warned);
        let names: Vec<_> = patterns.flat_map(|pattern| pattern.regex().capture_names().flatten()).collect();
        for found in rule.to.iter().chain([&rule.message]).flat_map(|text| hole.captures_iter(text)) {
            let is_filled = [&names[..], known, &["code", "to"]].concat().contains(&&found[1]);
            assert!(is_filled, "{}: nothing fills {}", rule.id, &found[0]);
        }
        assert_eq!(rule.to.is_empty(), rule.proof == Proof::Evident, "{}", rule.message);
    }
}
