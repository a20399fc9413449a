//! The stand-ins for the frameworks' runners, built once for each set of frameworks.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::entry::{self, Entry};
use super::modules::discovered;
use crate::course::test_suite::TestSuite;
use crate::language::ToolError;
use crate::language::haskell::Ghc;
use crate::language::haskell::package::{Modules, Package};
use crate::language::installation::Harness;
use crate::language::libraries::Libraries;

const DRIVERS: [(&str, &str); 9] = [
    ("Grader/Suite.hs", include_str!("drivers/Grader/Suite.hs")),
    ("Grader/Hspec.hs", include_str!("drivers/Grader/Hspec.hs")),
    ("Grader/Hspec/Runner.hs", include_str!("drivers/Grader/Hspec/Runner.hs")),
    ("Grader/Tasty.hs", include_str!("drivers/Grader/Tasty.hs")),
    ("Grader/Tasty/Runners.hs", include_str!("drivers/Grader/Tasty/Runners.hs")),
    ("Grader/HUnit.hs", include_str!("drivers/Grader/HUnit.hs")),
    ("Grader/HUnit/Text.hs", include_str!("drivers/Grader/HUnit/Text.hs")),
    ("Grader/QuickCheck.hs", include_str!("drivers/Grader/QuickCheck.hs")),
    ("Grader/Hedgehog.hs", include_str!("drivers/Grader/Hedgehog.hs")),
];

/// Each module that has a runner, and its stand-in.
pub const STAND_INS: [(&str, &str); 8] = [
    ("Test.Hspec", "Grader.Hspec"),
    ("Test.Hspec.Runner", "Grader.Hspec.Runner"),
    ("Test.Hspec.Core.Runner", "Grader.Hspec.Runner"),
    ("Test.Tasty", "Grader.Tasty"),
    ("Test.Tasty.Runners", "Grader.Tasty.Runners"),
    ("Test.HUnit", "Grader.HUnit"),
    ("Test.HUnit.Text", "Grader.HUnit.Text"),
    ("Test.QuickCheck", "Grader.QuickCheck"),
];

/// Undoes a kata's `extensions` for our own modules.
pub const PLAIN_HASKELL: &str = "{-# LANGUAGE NoRebindableSyntax, ImplicitPrelude, NoOverloadedStrings, NoOverloadedLists, NoStrict, NoStrictData #-}\n";

#[derive(Default)]
pub struct Drivers(Mutex<HashMap<String, Arc<Harness>>>);

impl Drivers {
    pub fn of(&self, ghc: &Ghc, suite: &TestSuite, libraries: &Libraries) -> Result<Modules, ToolError> {
        let needed = needed_by(suite);
        let texts: Vec<_> = needed.iter().map(|(_, text)| format!("{PLAIN_HASKELL}{text}")).collect();
        let files: Vec<_> = needed.iter().map(|(file, _)| *file).collect();
        let sources: Vec<_> = files.iter().copied().zip(texts.iter().map(String::as_str)).collect();
        let mut flags = libraries.flags.clone();
        flags.retain(|flag| !flag.as_encoded_bytes().starts_with(b"-X"));

        let name = format!("{files:?} {flags:?} {}", libraries.identity);
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let harness =
            Arc::clone(known.entry(name).or_insert_with_key(|name| Arc::new(ghc.harness.addition(name))));
        drop(known);
        let package = Package { name: "grader-drivers", sources: &sources, exposed: &files, flags: &flags };
        let folder = harness.folder(&ghc.installation, &sources, |folder| Ok(package.files(ghc, folder)))?;
        Ok(Modules(Arc::clone(folder)))
    }
}

/// A framework that the suite does not use may not be installed.
fn needed_by(suite: &TestSuite) -> Vec<(&'static str, &'static str)> {
    let files = discovered(suite.files.clone());
    let imported = entry::imported_modules(&files);
    let mut modules = vec!["Grader.Suite"];
    modules
        .extend(STAND_INS.iter().filter(|(real, _)| imported.contains(real)).map(|(_, stand_in)| stand_in));
    modules.extend(entry::find(&files).ok().as_ref().map(Entry::driver));
    let is_needed =
        |file: &str| modules.iter().any(|module| framework(&module.replace('.', "/")) == framework(file));
    DRIVERS.into_iter().filter(|(file, _)| is_needed(file)).collect()
}

/// `Hspec` of `Grader/Hspec/Runner.hs`.
fn framework(path: &str) -> Option<&str> {
    path.split(['/', '.']).nth(1)
}
