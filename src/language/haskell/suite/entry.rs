//! Finds what runs a suite's tests.

use std::collections::BTreeSet;

use crate::course::test_suite::SuiteFile;
use crate::language::Kind;
use crate::language::haskell::syntax::Syntax;

/// Frameworks whose runners have no stand-in.
const UNKNOWN: [(&str, &str); 6] = [
    ("Test.Framework", "test-framework or HTF"),
    ("Test.Syd", "sydtest"),
    ("Test.Sandwich", "sandwich"),
    ("Test.DocTest", "doctest"),
    ("Test.Chell", "chell"),
    ("Distribution.TestSuite", "Cabal's detailed test interface"),
];

const KNOWN: [&str; 3] = ["Test.Hspec", "Test.Tasty", "Test.HUnit"];

pub enum Entry {
    Main,
    Spec,
    /// Each `prop_` function, and the stand-in that checks them.
    Properties {
        names: Vec<String>,
        checker: &'static str,
    },
}

impl Entry {
    /// The stand-in that it is run with.
    pub fn driver(&self) -> &'static str {
        match self {
            Entry::Main => "Grader.Suite",
            Entry::Spec => "Grader.Hspec",
            Entry::Properties { checker, .. } => checker,
        }
    }
}

/// A reason and a next step.
pub type Refusal = (String, &'static str);

pub fn find(files: &[SuiteFile]) -> Result<Entry, Refusal> {
    let imported = imported_modules(files);
    let imports = |prefix: &str| imported.iter().any(|module| module.starts_with(prefix));
    let functions = functions(&files[0].text);
    let defines = |name: &str| functions.iter().any(|function| function == name);
    if let Some((_, name)) = UNKNOWN.iter().find(|(module, _)| imports(module)) {
        let help = "run its tests with hspec, tasty or HUnit";
        return Err((format!("the suite uses {name}, whose tests cannot be run one by one"), help));
    }
    if defines("main") && KNOWN.into_iter().any(imports) {
        return Ok(Entry::Main);
    }
    if defines("spec") && imports("Test.Hspec") {
        return Ok(Entry::Spec);
    }
    let names: Vec<_> = functions.iter().filter(|name| name.starts_with("prop_")).cloned().collect();
    if !names.is_empty() {
        let is_hedgehog = imports("Hedgehog") && !imports("Test.QuickCheck");
        return Ok(Entry::Properties {
            names,
            checker: if is_hedgehog { "Grader.Hedgehog" } else { "Grader.QuickCheck" },
        });
    }
    if defines("main") && imports("Test.QuickCheck") {
        return Ok(Entry::Main);
    }
    let help = "give it a `main` or a `spec` of hspec, a `main` of tasty or HUnit, or `prop_` functions";
    Err(("the suite uses no test framework that is known here".to_owned(), help))
}

pub fn imported_modules(files: &[SuiteFile]) -> BTreeSet<&str> {
    files.iter().flat_map(|file| Syntax::of(&file.text).imports()).map(|import| import.module).collect()
}

/// The top-level ones, in order.
fn functions(text: &str) -> Vec<String> {
    let declarations = Syntax::of(text).declarations().into_iter();
    let functions = declarations.filter(|found| found.parent.is_none() && found.kind == Kind::Function);
    functions.flat_map(|found| found.names).collect()
}
