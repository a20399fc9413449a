//! Tests of the rule parser, and of the manual against the wording.

use std::collections::HashMap;

use proptest::prelude::*;
use proptest::sample::select;

use super::explain::Explanation;
use super::name::LibraryName;
use super::{Rule, RuleError};
use crate::language_id::Language;
use crate::value::tests::seeded;

const NAMES: [&str; 12] = [
    "sum",
    "foldl'",
    "flat_map",
    "Iterator::map",
    "Data.List.sort",
    "(>>=)",
    "++",
    ".",
    "vec!",
    "`div`",
    "?",
    "Map.!",
];

fn any_rule() -> impl Strategy<Value = Rule> {
    let names =
        || prop::collection::vec(select(&NAMES).prop_map(|name| LibraryName::parse(name).unwrap()), 1..4);
    let modules =
        prop::collection::vec(select(&["Data.List", "std::cmp::max", "fmt"]).prop_map(String::from), 1..4);
    prop_oneof![
        3 => select(&Rule::PLAIN),
        1 => names().prop_map(Rule::Forbid),
        1 => prop::collection::vec(names(), 1..3).prop_map(Rule::Uses),
        1 => modules.prop_map(Rule::ImportsOnly),
        1 => "[a-z][a-zA-Z0-9_']{0,8}".prop_map(Rule::PointFree),
        1 => (1..10_000_usize).prop_map(Rule::MaxLines),
    ]
}

proptest! {
    #![proptest_config(seeded(512))]

    #[test]
    fn a_rule_is_read_back_from_its_own_spelling(rule in any_rule()) {
        prop_assert_eq!(Rule::parse(&rule.to_string()), Ok(rule));
    }

    #[test]
    fn case_and_separators_do_not_matter_in_a_name(
        rule in select(&Rule::PLAIN),
        separator in select(&[" ", "-", "_", "  ", ""]),
        capitals: u32,
    ) {
        let letter = |(index, c): (usize, char)| if capitals >> index & 1 == 1 { c.to_ascii_uppercase() } else { c };
        let text: String = rule.to_string().chars().enumerate().map(letter).collect();
        prop_assert_eq!(Rule::parse(&format!(" {} ", text.replace(' ', separator))), Ok(rule));
    }

    #[test]
    fn a_slip_in_a_name_is_refused_with_that_name(rule in select(&Rule::PLAIN), place: prop::sample::Index) {
        let mut text = rule.to_string();
        let last_word = text.rfind(' ').map_or(0, |space| space + 1);
        text.insert(last_word + 1 + place.index(text.len() - last_word), 'q');
        prop_assert_eq!(Rule::parse(&text).unwrap_err().help(), format!("did you mean `{rule}`?"));
    }

    #[test]
    fn any_text_is_a_stable_rule_or_an_error_with_help(
        keyword in select(&["", "forbid ", "uses ", "max ", "point-free ", "imports only ", "no "]),
        rest in "[ -~é→]{0,12}",
    ) {
        match Rule::parse(&format!("{keyword}{rest}")) {
            Ok(rule) => prop_assert_eq!(Rule::parse(&rule.to_string()), Ok(rule)),
            Err(error) => prop_assert!(error.help().contains("`") || error.help().contains("no recursion")),
        }
    }
}

#[test]
fn a_keyword_of_the_language_is_no_library_name() {
    let error = Rule::parse("forbid while").unwrap_err();
    assert_eq!(error, RuleError::NotInLibrary { word: "while".to_owned(), instead: Some(Rule::NoLoops) });
}

#[test]
fn the_manual_has_the_wording_of_every_rule() {
    let manual = include_str!("../../docs/rules.md");
    let wording: HashMap<String, HashMap<Language, Explanation>> =
        toml::from_str(include_str!("explanations.toml")).unwrap();
    let sections: Vec<_> = manual.split("\n### `").skip(1).collect();
    assert_eq!(sections.len(), wording.len());
    for section in sections {
        let heading = section.split('`').next().unwrap();
        let (key, arguments) = match heading {
            "point-free NAME" => ("point-free".to_owned(), "NAME"),
            "imports only A, B" => ("imports-only".to_owned(), "A, B"),
            "forbid a, b" => ("forbid".to_owned(), "a, b"),
            "uses a" => ("uses".to_owned(), "a"),
            "max N lines" => ("max-lines".to_owned(), "N"),
            plain => (plain.replace(' ', "-"), ""),
        };
        assert_eq!(section.matches("\n**").count(), wording[&key].len(), "the languages of `{heading}`");
        for (language, Explanation { meaning, limits, allowed, refused, .. }) in &wording[&key] {
            let (meaning, id) = (meaning.replace("{}", arguments), language.id());
            let comment = if *language == Language::Rust { "//" } else { "--" };
            let expected = format!(
                "**{language}.** {meaning}\n{limits}\n\n```{id}\n{comment} Allowed\n{allowed}\n{comment} Refused\n{refused}\n```"
            );
            assert!(section.contains(&expected), "docs/rules.md should say under `{heading}`:\n{expected}");
        }
    }
}
