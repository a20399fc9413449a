//! A language's table of notes, most with the repair that proves them. docs/repairs.md describes its keys.

use std::ops::Range;

use indexmap::IndexMap;
use serde::Deserialize;

use super::candidate::{Candidate, Proof, overlap, quoted, replace};
use super::complaint::{Complaint, Role, Sort, Stage};
use super::context::{Circumstance, RepairContext};
use super::pattern::{Match, Pattern};
use super::symptoms::Failure;
use crate::language::mutation::{Mutation, Siblings, siblings};

/// Of one rule, so that a common word leaves room for the others.
const MOST_PLACES: usize = 5;
/// In bytes. To point at more would say little.
const LONGEST_CHANGE: usize = 16;
/// Among a rule's replacements, it stands for each sibling of the code.
const SIBLING: &str = "{sibling}";

/// `<` and `>` are apart, since a reversed test may work only by never holding.
const NEAR_OPERATORS: [&[&str]; 5] =
    [&["<", "<=", "=="], &[">", ">=", "=="], &["==", "!=", "/="], &["+", "-", "*"], &["&&", "||"]];

pub struct RepairRules {
    pub(super) rules: IndexMap<String, RepairRule>,
    siblings: Siblings,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct RepairRule {
    /// Empty if code proposes it.
    #[serde(default)]
    pub on: Vec<Stage>,
    #[serde(default)]
    pub when: Condition,
    #[serde(default)]
    like: Vec<Pattern>,
    #[serde(default)]
    pub to: Vec<String>,
    #[serde(default)]
    pub proof: Proof,
    pub message: String,
    #[cfg_attr(not(test), expect(dead_code))]
    pub example: String,
    /// How the example fails, if it compiles and does not just give a wrong answer.
    #[cfg_attr(not(test), expect(dead_code))]
    pub example_fails: Option<String>,
}

/// Every key that is given must hold. Of a list, any one item will do.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Condition {
    kind: Vec<String>,
    says: Vec<String>,
    suggests: Vec<String>,
    blamed: Vec<String>,
    found: Vec<Sort>,
    expected: Vec<Sort>,
    involves: Vec<Sort>,
    lacks: Vec<String>,
    role: Option<Role>,
    argument_of: Vec<String>,
    pub circumstance: Option<Circumstance>,
    failure: Option<Failure>,
    crash: Vec<String>,
    /// The kind of a warning, which then takes the complaint's part.
    pub warning: Option<String>,
}

/// A place where a rule applies, and the complaint that it answers there.
#[derive(Clone)]
struct Site<'c> {
    found: Match,
    complaint: &'c Complaint,
}

impl RepairRules {
    pub fn new(tables: &[&str], siblings: Siblings) -> RepairRules {
        let rules = toml::from_str(&tables.concat()).expect("the embedded rules are well formed");
        RepairRules { rules, siblings }
    }

    /// The note of a rule that code proposes. `words` fill its `{0}`, `{1}` and so on.
    pub fn note(&self, key: &str, line: impl Into<Option<usize>>, words: &[&str]) -> Candidate {
        let word = |name: &str| Some((*words.get(name.parse::<usize>().ok()?)?).to_owned());
        let message = fill(&self.rules[key].message, word).expect("a note is given all its words");
        // An operator may bring its own backticks.
        Candidate::new(key, line.into(), message.replace("``", "`"))
    }

    pub fn repairs(&self, context: &RepairContext) -> Vec<Candidate> {
        let mut found = Vec::new();
        for (key, rule) in self.rules.iter().filter(|(_, rule)| rule.proof != Proof::Evident) {
            found.extend(rule.repairs(key, context, self.siblings));
        }
        found
    }

    /// The first rule that fits and needs no proof.
    pub fn translation(&self, context: &RepairContext) -> Option<Candidate> {
        let mut translations = self.rules.iter().filter(|(_, rule)| rule.proof == Proof::Evident);
        translations.find_map(|(key, rule)| {
            let mut sites = rule.sites(context);
            sites.retain(|site| rule.like.is_empty() || site.is_at_failure(context));
            let note = sites.first()?.note(key, &rule.message, "", context)?;
            // A crash that tells no line could come from any of them.
            let is_placed = context.line.is_some() || rule.when.warning.is_some() || sites.len() == 1;
            Some(Candidate { line: note.line.filter(|_| is_placed), ..note })
        })
    }

    /// The changes that make mutants of a right answer can also undo a slip that no rule knows.
    pub fn single_changes(&self, context: &RepairContext, mutations: Vec<Mutation>) -> Vec<Candidate> {
        let mut found = Vec::new();
        for Mutation { span, replacement, .. } in mutations {
            if span.len() <= LONGEST_CHANGE && !replacement.is_empty() {
                let code = quoted(context.code(span.clone()));
                let note = self.note("one-change", context.line_at(span.start), &[&code]);
                found.push(note.tested_by([replace(span, replacement)], Proof::Passes));
            }
        }
        found
    }
}

impl RepairRule {
    fn sites<'c>(&self, context: &RepairContext<'c>) -> Vec<Site<'c>> {
        let crash = context.symptoms.first_crash();
        if !self.on.contains(&context.stage) || (crash.is_none() && !self.when.crash.is_empty()) {
            return Vec::new();
        }
        let mut sites = self.places(context);
        if let Some(crash) = crash.filter(|_| !self.when.crash.is_empty()) {
            sites.retain(|site| {
                let mut phrases =
                    self.when.crash.iter().filter_map(|it| fill(it, |name| site.word(name, context)));
                phrases.any(|phrase| crash.contains(&phrase))
            });
        }
        sites
    }

    fn places<'c>(&self, context: &RepairContext<'c>) -> Vec<Site<'c>> {
        if let Some(kind) = &self.when.warning {
            let own = context.symptoms.warnings().iter().filter(|warning| warning.file == context.file);
            let fitting =
                own.map(|it| &it.complaint).filter(|it| it.kind == *kind && self.when.holds(it, context));
            return fitting.map(|complaint| Site::at(complaint.bytes.clone(), complaint)).collect();
        }
        let complaint = context.complaint;
        if !self.when.holds(complaint, context) {
            return Vec::new();
        }
        if self.like.is_empty() && self.to.is_empty() {
            return vec![Site::at(context.blamed.clone().unwrap_or_default(), complaint)];
        }
        let mut sites: Vec<_> = if self.like.is_empty() {
            context.expressions.iter().map(|bytes| Site::at(bytes.clone(), complaint)).collect()
        } else {
            let mut found: Vec<_> = self.like.iter().flat_map(|like| like.matches(&context.tokens)).collect();
            found.sort_by_key(|found| (context.distance(&found.place), found.place.start));
            found.dedup_by_key(|found| found.place.clone());
            found.into_iter().map(|found| Site { found, complaint }).collect()
        };
        sites.retain(|site| context.is_in_reach(site.found.place.start));
        sites
    }

    fn repairs(&self, key: &str, context: &RepairContext, groups: Siblings) -> Vec<Candidate> {
        let sites = self.sites(context);
        let mut found = Vec::new();
        for (index, site) in sites.iter().take(MOST_PLACES).enumerate() {
            // Far from the complaint, a layer that silences it is likelier to be luck.
            let is_far = self.like.is_empty() && Some(&site.found.place) != context.blamed.as_ref();
            let proof =
                if is_far && self.proof == Proof::Compiles { Proof::Helps } else { self.proof.clone() };
            let replacements: Vec<_> = if self.to == [SIBLING] {
                siblings(groups, context.code(site.found.place.clone())).collect()
            } else {
                self.to.iter().map(String::as_str).collect()
            };
            for to in replacements {
                let edit = |site: &Site| {
                    Some(replace(site.found.place.clone(), fill(to, |name| site.word(name, context))?))
                };
                let Some(note) = site.note(key, &self.message, to, context) else { continue };
                let is_swap = edit(site).is_some_and(|(place, to)| is_swap(context.code(place), &to));
                let note = Candidate { is_swap, ..note };
                found.push(note.clone().tested_by(edit(site), proof.clone()));
                // A slip is often made again, and then only mending all of them shows it.
                if index == 0 {
                    let repeats = self.repeats(site, &sites, context);
                    // The note has to quote a place that this repair changes.
                    if repeats.len() > 1
                        && repeats.iter().any(|it| overlap(&it.found.place, &site.found.place))
                    {
                        found.push(note.tested_by(repeats.iter().filter_map(edit), proof.clone()));
                    }
                }
            }
        }
        found
    }

    /// All the places that have the slip which `first` has.
    fn repeats<'c>(&self, first: &Site, sites: &[Site<'c>], context: &RepairContext<'c>) -> Vec<Site<'c>> {
        if self.like.is_empty() {
            let alike = context.complaints().filter(|it| self.when.holds(it, context));
            return alike.map(|complaint| Site::at(complaint.bytes.clone(), complaint)).collect();
        }
        let code = |site: &Site| context.code(site.found.place.clone());
        // A fixed replacement suits only the same code.
        let is_fixed = self.to == [SIBLING] || self.to.len() > 1;
        sites.iter().filter(|site| !is_fixed || code(site) == code(first)).cloned().collect()
    }
}

impl Condition {
    fn holds(&self, complaint: &Complaint, context: &RepairContext) -> bool {
        fn any<T>(wanted: &[T], fits: impl Fn(&T) -> bool) -> bool {
            wanted.is_empty() || wanted.iter().any(fits)
        }
        let function = complaint.argument.as_ref().map(|argument| &argument.function);
        any(&self.kind, |kind| *kind == complaint.kind)
            && any(&self.says, |phrase| complaint.says(phrase))
            && any(&self.suggests, |phrase| {
                complaint.suggestions.iter().any(|it| it.message.contains(phrase))
            })
            && any(&self.blamed, |code| code == context.code(complaint.bytes.clone()))
            && any(&self.found, |sort| complaint.found_sort() == Some(*sort))
            && any(&self.expected, |sort| complaint.expected_sort() == Some(*sort))
            && any(&self.involves, |sort| complaint.involves(*sort))
            && any(&self.lacks, |class| complaint.lacks.as_ref() == Some(class))
            && any(&self.argument_of, |name| function == Some(name))
            && self.role.is_none_or(|role| role == complaint.role)
            && self.circumstance.is_none_or(|it| context.circumstances.contains(&it))
            && self.failure.is_none_or(|failure| context.symptoms.failure() == Some(failure))
    }
}

impl<'c> Site<'c> {
    fn at(bytes: Range<usize>, complaint: &'c Complaint) -> Site<'c> {
        Site { found: Match { whole: bytes.clone(), place: bytes, captures: Vec::new() }, complaint }
    }

    fn is_at_failure(&self, context: &RepairContext) -> bool {
        let whole = &self.found.whole;
        let lines = context.line_at(whole.start)..=context.line_at(whole.end);
        match (&context.blamed, context.line) {
            (None, Some(crashed)) => lines.contains(&crashed),
            _ => context.distance(whole) == 0,
        }
    }

    /// `None` if the message needs a word that this site lacks.
    fn note(&self, key: &str, message: &str, to: &str, context: &RepairContext) -> Option<Candidate> {
        let message = fill(message, |name| match name {
            "to" => fill(to.trim(), |name| self.word(name, context)).map(|to| quoted(&to)),
            "types" => self.complaint.mismatch_in_words(context.code(self.complaint.bytes.clone())),
            _ => self.word(name, context).map(|word| quoted(&word)),
        })?;
        let place = &self.found.place;
        let line = if *place == (0..0) { context.line } else { Some(context.line_at(place.start)) };
        Some(Candidate::new(key, line, message))
    }

    fn word(&self, name: &str, context: &RepairContext) -> Option<String> {
        let (complaint, code) = (self.complaint, context.code(self.found.place.clone()));
        if let Some((_, bytes)) = self.found.captures.iter().find(|(captured, _)| captured == name) {
            return Some(context.code(bytes.clone()).to_owned());
        }
        match name {
            "code" => Some(code.to_owned()),
            "inside" => code.get(1..code.len().checked_sub(1)?).map(str::to_owned),
            "name" => complaint.names.first().cloned(),
            "other" => complaint.names.get(1).cloned(),
            "found" => complaint.found.as_ref().map(|found| found.spelling.clone()),
            "expected" => complaint.expected.as_ref().map(|expected| expected.spelling.clone()),
            "class" => complaint.lacks.clone(),
            _ => None,
        }
    }
}

fn is_swap(code: &str, replacement: &str) -> bool {
    let is_number = |text: &str| text.parse::<u64>().is_ok();
    let are_among = |group: &[&str]| group.contains(&code) && group.contains(&replacement);
    (is_number(code) && is_number(replacement)) || NEAR_OPERATORS.into_iter().any(are_among)
}

/// Replaces each `{name}`, and leaves other braces alone. `None` if a name has no word.
fn fill(template: &str, word: impl Fn(&str) -> Option<String>) -> Option<String> {
    let (mut filled, mut rest) = (String::new(), template);
    while let Some((before, after)) = rest.split_once('{') {
        filled += before;
        match after.split_once('}') {
            Some((name, after)) if !name.is_empty() && name.chars().all(char::is_alphanumeric) => {
                filled += &word(name)?;
                rest = after;
            }
            _ => {
                filled.push('{');
                rest = after;
            }
        }
    }
    Some(filled + rest)
}
