//! The labelled solutions in tests/rules.

use std::collections::{BTreeMap, BTreeSet};

use crate::samples::{assert_graded_as_labelled, load};

macro_rules! one_run_a_file {
    ($($(#[$needs:meta])? $file:ident)*) => {
        const FILES: &[&str] = &[$(stringify!($file)),*];
        $(
            $(#[$needs])?
            #[test]
            fn $file() {
                assert_graded_as_labelled(&load("rules", &stringify!($file).replace('_', "-")), &[]);
            }
        )*
    };
}

one_run_a_file! {
    rust_constructs
    rust_inspections
    rust_macros
    rust_methods
    rust_recursion
    rust_styles
    #[test_with::executable(ghc)] haskell_constructs
    #[test_with::executable(ghc, hlint)] haskell_inspections
    #[test_with::executable(ghc)] haskell_instances
    #[test_with::executable(ghc)] haskell_recursion
    #[test_with::executable(ghc)] haskell_styles
    #[test_with::executable(ghc)] haskell_tail_calls
}

#[test]
fn every_sample_is_in_a_file_that_is_run() {
    let run: usize = FILES.iter().map(|file| load("rules", &file.replace('_', "-")).len()).sum();
    assert_eq!(run, load("rules", "").len());
}

#[test]
fn every_rule_has_both_sides_in_each_of_its_languages() {
    let explained: BTreeMap<String, toml::Table> =
        toml::from_str(include_str!("../../../src/rules/explanations.toml")).unwrap();
    let key_of = |rule: &str| {
        let words = rule.split([' ', '-']).filter(|word| word.parse::<u32>().is_err());
        let spelt = words.collect::<Vec<_>>().join("-");
        explained.keys().filter(|key| spelt.starts_with(*key)).max_by_key(|key| key.len())
    };
    let samples = load("rules", "");
    // With several rules, a refusal would not show which of them refuses.
    let telling = samples.iter().filter(|sample| sample.verdict == "pass" || sample.rules.len() == 1);
    let covered: BTreeSet<_> = telling
        .flat_map(|sample| sample.rules.iter().map(|rule| (key_of(rule), &sample.lang, &*sample.verdict)))
        .collect();
    for (key, languages) in &explained {
        for language in languages.keys() {
            for side in ["pass", "rule"] {
                assert!(
                    covered.contains(&(Some(key), language, side)),
                    "no `{side}` for {key} in {language}"
                );
            }
        }
    }
}
