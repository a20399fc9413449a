//! Leaves the tests that a build does not need out of a suite, and tells which tests an error concerns.
//!
//! Items are joined by the names that they mention.

use std::collections::BTreeSet;
use std::ops::Range;

use super::find::{ItemPlace, Outline};
use crate::course::test_suite::TestSuite;
use crate::language::names::Names;
use crate::language::rust::syntax::{Kind as TokenKind, Syntax};
use crate::language::{Declaration, Job, Kind};
use crate::source::{Edits, LineIndex};

pub struct Excerpt<'a> {
    job: &'a Job<'a>,
    suite: &'a TestSuite,
    items: Vec<Item>,
}

struct Item {
    place: ItemPlace,
    /// The bytes of the module around it, or of its file.
    scope: Range<usize>,
    kind: Kind,
    names: Names,
    mentions: Names,
    /// The paths of the tests that it is or makes.
    tests: Vec<String>,
}

impl<'a> Excerpt<'a> {
    pub fn of(job: &'a Job<'a>, suite: &'a TestSuite, outline: &Outline) -> Excerpt<'a> {
        let mut items = Vec::new();
        for (file, text) in suite.texts().enumerate() {
            items.extend(items_in(file, text));
        }
        // The list may still be in the making while a solution is first built, and then all its tests are wanted.
        let is_partial =
            job.selections().count() < job.checks.iter().filter(|it| it.selection().is_some()).count();
        let listed = suite.listed.get().filter(|_| is_partial).map_or(&[][..], Vec::as_slice);
        for item in items.iter_mut().filter(|item| item.kind != Kind::Module) {
            let holds = |other: &ItemPlace| {
                other.file == item.place.file && item.place.bytes.contains(&other.bytes.start)
            };
            item.tests =
                outline.tests.iter().filter(|test| holds(&test.item)).map(|test| test.path.clone()).collect();
            if outline.opaque.iter().any(holds) {
                let unseen =
                    listed.iter().filter(|test| outline.tests.iter().all(|seen| seen.path != test.path));
                let own = unseen.filter(|test| test.labels.iter().any(|label| item.mentions.contains(label)));
                item.tests.extend(own.map(|test| test.path.clone()));
            }
        }
        Excerpt { job, suite, items }
    }

    /// The text of each of the suite's files. Every line stays where it is.
    pub fn texts(&self) -> Vec<String> {
        let is_unwanted =
            |item: &Item| !item.tests.is_empty() && !item.tests.iter().any(|path| self.job.takes_test(path));
        let spare = self.needed_by(self.indices(is_unwanted));
        let mut kept = self.needed_by((0..self.items.len()).filter(|index| !spare.contains(index)).collect());
        // A trait is used without being named, so an import goes only if it cannot be met.
        if !spare.is_empty() {
            let offered: Names =
                self.job.source.texts().flat_map(|text| Syntax::of(text).mentioned()).collect();
            let is_foreign = |item: &Item| ["std", "core"].iter().any(|name| item.mentions.contains(*name));
            let may_be_trait =
                |item: &Item| item.names.iter().any(|name| name.starts_with(char::is_uppercase));
            kept.extend(self.indices(|item| {
                item.kind == Kind::Import
                    && may_be_trait(item)
                    && (is_foreign(item) || !offered.is_disjoint(&item.names))
            }));
        }
        let mut edits = vec![Edits::default(); self.suite.files.len()];
        for (index, item) in self.items.iter().enumerate() {
            let mut inside = self.tests_within(item.place.file, &item.place.bytes).peekable();
            let is_emptied = item.kind == Kind::Module
                && inside.peek().is_some()
                && inside.all(is_unwanted)
                && kept
                    .iter()
                    .all(|other| *other == index || self.items[*other].mentions.is_disjoint(&item.names));
            if is_emptied || is_unwanted(item) || (item.kind != Kind::Module && !kept.contains(&index)) {
                edits[item.place.file].blank(item.place.bytes.clone());
            }
        }
        self.suite.texts().zip(edits).map(|(text, edits)| edits.apply(text)).collect()
    }

    /// The checks whose tests need the code on this line of a file. Of several items there, `named` tells which.
    pub fn checks_at(&self, file: usize, line: usize, named: &Names) -> BTreeSet<usize> {
        let lines = LineIndex::new(&self.suite.files[file].text);
        let mut broken = self.indices(|item| {
            item.place.file == file
                && item.kind != Kind::Module
                && lines.lines(&item.place.bytes).contains(&line)
        });
        let is_named = |index: &usize| !self.items[*index].names.is_disjoint(named);
        if broken.iter().any(is_named) {
            broken.retain(is_named);
        }
        let mut tests = self.indices(|item| !item.tests.is_empty());
        tests.retain(|test| self.needed_by(vec![*test]).iter().any(|needed| broken.contains(needed)));
        let mut concerned: Vec<_> = tests.iter().map(|test| &self.items[*test]).collect();
        if let (true, Some(first)) = (concerned.is_empty(), broken.first()) {
            concerned.extend(self.tests_within(file, &self.items[*first].scope));
        }
        let paths: Vec<_> =
            concerned.iter().flat_map(|item| &item.tests).filter(|path| self.job.takes_test(path)).collect();
        let selections = self.job.selections();
        let taking = selections
            .filter(|(_, selection)| paths.is_empty() || paths.iter().any(|path| selection.takes(path)));
        taking.map(|(check, _)| check).collect()
    }

    fn indices(&self, is_it: impl Fn(&Item) -> bool) -> Vec<usize> {
        (0..self.items.len()).filter(|index| is_it(&self.items[*index])).collect()
    }

    fn tests_within(&self, file: usize, bytes: &Range<usize>) -> impl Iterator<Item = &Item> {
        let is_within =
            move |item: &&Item| item.place.file == file && bytes.contains(&item.place.bytes.start);
        self.items.iter().filter(|item| !item.tests.is_empty()).filter(is_within)
    }

    /// These items, and the helpers and imports that they name. A test is often named after what it calls.
    fn needed_by(&self, mut pending: Vec<usize>) -> BTreeSet<usize> {
        let mut needed: BTreeSet<_> = pending.iter().copied().collect();
        while let Some(next) = pending.pop() {
            let is_named =
                |item: &Item| item.tests.is_empty() && !item.names.is_disjoint(&self.items[next].mentions);
            pending.extend(self.indices(is_named).into_iter().filter(|index| needed.insert(*index)));
        }
        needed
    }
}

fn items_in(file: usize, text: &str) -> Vec<Item> {
    let syntax = Syntax::of(text);
    let declarations = syntax.declarations();
    let defined: Names =
        declarations.iter().filter(|it| it.defines_names()).flat_map(|it| it.all_names().cloned()).collect();
    let ancestors = |found: &Declaration| {
        std::iter::successors(found.parent, |inner| declarations[*inner].parent)
            .map(|index| &declarations[index])
    };
    let mut items = Vec::new();
    for found in &declarations {
        if ancestors(found).any(|outer| !matches!(outer.kind, Kind::Module | Kind::Import)) {
            continue;
        }
        let mut names: Names = found.all_names().cloned().collect();
        let mentions = match found.kind {
            Kind::Module => Names::new(),
            Kind::Import => {
                let whole =
                    ancestors(found).filter(|outer| outer.kind == Kind::Import).last().unwrap_or(found);
                // The start of its path, and none of its neighbours.
                let path = syntax.tokens_in(&whole.bytes).iter().take_while(|token| token.text != "{");
                path.filter(|token| token.kind == TokenKind::Word)
                    .map(|token| token.text.to_owned())
                    .collect()
            }
            _ => mentions_in(&syntax, &found.bytes),
        };
        if found.kind == Kind::Instance {
            names.retain(|name| defined.contains(name));
        }
        let module = ancestors(found).find(|outer| outer.kind == Kind::Module);
        items.push(Item {
            place: ItemPlace { file, bytes: found.bytes.clone() },
            scope: module.map_or(0..text.len(), |module| module.bytes.clone()),
            kind: found.kind,
            names,
            mentions,
            tests: Vec::new(),
        });
    }
    items
}

/// Also the names in a format string.
fn mentions_in(syntax: &Syntax, bytes: &Range<usize>) -> Names {
    let mut names = Names::new();
    for token in syntax.tokens_in(bytes) {
        match token.kind {
            TokenKind::Word => drop(names.insert(token.text.trim_start_matches("r#").to_owned())),
            TokenKind::String => {
                let holes = token.text.split('{').skip(1).filter_map(|rest| rest.split(['}', ':']).next());
                names.extend(holes.map(str::to_owned));
            }
            _ => {}
        }
    }
    names
}
