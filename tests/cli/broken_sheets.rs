//! A slip in one declaration of a sheet fails the parts that need it, and no others.

use std::ops::RangeInclusive;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde::Deserialize;
use serde_json::Value as Json;

use crate::support::Folder;

/// `GRADER_SLIPS=500` tries more.
const SLIPS: usize = 24;

#[derive(Deserialize)]
struct Sheet {
    parts: Vec<Part>,
    rust: Vec<Declaration>,
    haskell: Vec<Declaration>,
}

#[derive(Deserialize)]
struct Part {
    name: String,
    rust: String,
    haskell: String,
    expected: i64,
}

#[derive(Deserialize)]
struct Declaration {
    code: String,
    needed_by: Vec<String>,
}

#[derive(Clone, Debug)]
enum Slip {
    Dropped,
    Doubled,
    Misspelt,
    Replaced(&'static str),
    DeclaredTwice,
}

struct Broken<'a> {
    source: String,
    lines: RangeInclusive<u64>,
    needed_by: &'a [String],
}

fn slips() -> impl Strategy<Value = (Index, Index, Slip)> {
    let slip = prop_oneof![
        3 => Just(Slip::Dropped),
        1 => Just(Slip::Doubled),
        3 => Just(Slip::Misspelt),
        3 => prop::sample::select(&["\"text\"", "1.5", "(", ")", "Nothing", "\"open", ","][..]).prop_map(Slip::Replaced),
        1 => Just(Slip::DeclaredTwice),
    ];
    (any::<Index>(), any::<Index>(), slip)
}

/// The first word stays, since a declaration that loses its start is a part of the one before it.
fn with_slip(code: &str, word: Index, slip: &Slip) -> String {
    let words: Vec<_> = code.split_inclusive([' ', '\n']).collect();
    let is_inner = |at: &usize| !words[*at].trim().is_empty() && !words[at - 1].ends_with('\n');
    let at = *word.get(&(1..words.len()).filter(is_inner).collect::<Vec<_>>());
    let (text, space) = words[at].split_at(words[at].trim_end().len());
    let new = match slip {
        Slip::Dropped => String::new(),
        Slip::Doubled => format!("{text} {text}"),
        Slip::Misspelt => format!("{text}x"),
        Slip::Replaced(other) => (*other).to_owned(),
        Slip::DeclaredTwice => return format!("{code}\n{code}"),
    };
    [words[..at].concat(), new, space.to_owned(), words[at + 1..].concat()].concat()
}

fn broken<'a>(declarations: &'a [Declaration], (chosen, word, slip): &(Index, Index, Slip)) -> Broken<'a> {
    let chosen = chosen.index(declarations.len());
    let mut texts: Vec<_> = declarations.iter().map(|declaration| declaration.code.clone() + "\n").collect();
    texts[chosen] = with_slip(&declarations[chosen].code, *word, slip) + "\n";
    let lines_in = |texts: &[String]| texts.concat().lines().count() as u64;
    Broken {
        source: texts.concat(),
        lines: lines_in(&texts[..chosen]) + 1..=lines_in(&texts[..=chosen]),
        needed_by: &declarations[chosen].needed_by,
    }
}

impl Broken<'_> {
    fn fault(&self, result: &Json) -> Option<String> {
        let is_own_error = |message: &Json| {
            message["severity"] == "error"
                && message["line"].as_u64().is_some_and(|line| self.lines.contains(&line))
        };
        let parts = result["parts"].as_array().unwrap();
        let is_needed = |part: &&Json| self.needed_by.iter().any(|name| part["name"] == *name);
        if let Some(part) = parts.iter().find(|part| !is_needed(part) && part["verdict"] != "pass") {
            return Some(format!("{} is {}", part["name"], part["verdict"]));
        }
        // A declaration that two parts share may be broken for one of them alone.
        let is_broken =
            result["compiler"].as_array().unwrap().iter().any(is_own_error) && self.needed_by.len() == 1;
        let passing = parts.iter().filter(is_needed).find(|part| part["verdict"] == "pass");
        passing.filter(|_| is_broken).map(|part| format!("{} passes", part["name"]))
    }
}

fn assert_slips_stay_in_their_parts(language: &str, extension: &str) {
    let sheet: Sheet = toml::from_str(include_str!("broken_sheets/right.toml")).unwrap();
    let declarations = if language == "rust" { &sheet.rust } else { &sheet.haskell };
    let mut spec = "format = 1\n".to_owned();
    for Part { name, rust, haskell, expected } in &sheet.parts {
        spec += &format!(
            "[[part]]\nname = {name:?}\n[[part.check]]\nparams = {{ n = \"int\" }}\nreturns = \"int\"\n\
             rust = {rust:?}\nhaskell = {haskell:?}\ncases = [{{ input.n = 7, expected = {expected} }}]\n"
        );
    }
    let count = std::env::var("GRADER_SLIPS").map_or(SLIPS, |count| count.parse().unwrap());
    let mut runner = TestRunner::deterministic();
    let mut draw = || broken(declarations, &slips().new_tree(&mut runner).unwrap().current());
    let answers: Vec<_> = (0..count).map(|_| draw()).collect();
    let course = Folder::course();
    for (index, answer) in answers.iter().enumerate() {
        course.write(&format!("katas/s{index}/kata.toml"), &spec);
        course.write(&format!("solutions/s{index}.{extension}"), &answer.source);
    }
    let report = course.check(&["--lang", language]);
    let (mut faults, mut rejected) = (Vec::new(), 0);
    for (index, answer) in answers.iter().enumerate() {
        let result = report.result(&format!("s{index}"), language);
        rejected += usize::from(result["verdict"] == "compile_error");
        let slip = answer.source.lines().zip(1..).filter(|(_, line)| answer.lines.contains(line));
        let slip: Vec<_> = slip.map(|(text, _)| text).collect();
        faults.extend(answer.fault(&result).map(|fault| format!("{fault}, after\n{}", slip.join("\n"))));
    }
    assert!(faults.is_empty(), "{} of {count}:\n\n{}", faults.len(), faults.join("\n\n"));
    assert!(rejected > count / 2, "only {rejected} of {count} slips broke a part");
}

#[test]
fn a_slip_in_rust_stays_in_its_parts() {
    assert_slips_stay_in_their_parts("rust", "rs");
}

#[test_with::executable(ghc)]
#[test]
fn a_slip_in_haskell_stays_in_its_parts() {
    assert_slips_stay_in_their_parts("haskell", "hs");
}
