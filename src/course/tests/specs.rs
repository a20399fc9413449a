//! What a spec means, and what is said about a broken one.

use proptest::prelude::*;

use super::{SPEC, kata, kata_in};
use crate::course::FileDiagnostic;
use crate::language_id::Language::{Haskell, Rust};
use crate::value::tests::seeded;

fn marked(problem: &FileDiagnostic) -> (usize, String) {
    let snippet = problem.snippet.as_ref().unwrap();
    (snippet.line, snippet.text.chars().skip(snippet.column - 1).take(snippet.width).collect())
}

fn with_top(spec: &str, keys: &str) -> String {
    spec.replace("title = \"Sum\"", keys)
}

#[test]
fn each_slip_gets_its_place_and_a_next_step() {
    let title = "title = \"Sum\"";
    let case = "{ input = { xs = [1, 2] }, expected = 3 },";
    let slips = [
        ("title", "titel", 2, "titel", "did you mean `title`?"),
        ("expected", "expect", 11, "expect", "did you mean `expected`?"),
        ("expected", "output", 11, "output", "did you mean `expected`?"),
        ("format = 1", "format = 2\nnovelty = 1", 1, "2", "upgrade"),
        ("format = 1", "format = \"1\"", 1, "\"1\"", "without quotes"),
        ("\"Sum\"", "3", 2, "3", "in quotes"),
        ("\"Sum\"", "“Sum”", 2, "“Sum”", "curly"),
        ("[[check]]", "[check]", 4, "[check]", "[[check]]"),
        ("list<int>", "lsit<int>", 6, "\"lsit<int>\"", "did you mean `list`?"),
        ("[1, 2]", "[1, \"é\"]", 11, "\"é\"", "like `3`"),
        ("xs = [1, 2]", "xss = [1, 2]", 11, "xss", "did you mean `xs`?"),
        ("xs = [1, 2]", "", 11, "{  }", "add `xs = ..`"),
        (", expected = 3", "", 11, "{ input = { xs = [1, 2] } }", "add `expected"),
        ("expected = 3", "any_of = []", 11, "[]", "at least one"),
        ("expected = 3", "expected = 3, any_of = [3]", 11, "any_of", "in `any_of`"),
        ("returns = \"int\"", "", 11, "expected", "returns"),
        (case, "", 10, "[", "generate"),
        ("{ xs = \"", "{ Xs = \"", 6, "Xs", "lower-case"),
        ("{ xs = \"", "{ data = \"", 6, "data", "rename"),
        ("\"sum xs\"", "\" \"", 9, "\" \"", "remove the key"),
        (title, "rules = [\"no loops\", \"no recusion\"]", 2, "\"no recusion\"", "`no recursion`"),
        (title, "rules = [\"uses do notation\"]", 2, "\"uses do notation\"", "[haskell]"),
        (title, "rules = \"no loops\"", 2, "\"no loops\"", "square brackets"),
        (title, "limits.time_ms = 0", 2, "0", "from 1"),
        (title, "rust.limits.memory_mb = -1", 2, "-1", "from 0 up"),
        (title, "points = -1", 2, "-1", "from 0"),
        (title, "points = nan", 2, "nan", "from 0"),
        ("name = \"sum\"", "tolerance = -0.1", 5, "-0.1", "1e-9"),
        ("name = \"sum\"", "generate = -1", 5, "-1", "from 0"),
        ("name = \"sum\"", "generate = { cuont = 1 }", 5, "cuont", "`count`"),
        ("name = \"sum\"", "generate.params.ys = {}", 5, "ys", "`xs`"),
        ("name = \"sum\"", "generate.params.xs.range = [2, 1]", 5, "[2, 1]", "[-5, 5]"),
        ("name = \"sum\"", "generate.params.xs.length = [1]", 5, "[1]", "[0, 8]"),
        ("name = \"sum\"", "generate.params.xs.alphabet = 'a'", 5, "alphabet", "chars or strings"),
        ("name = \"sum\"", "generate.params.xs.items.one_of = [1, 'a']", 5, "'a'", "like `3`"),
        ("name = \"sum\"", "generate.params.xs.same_length_as = 'xs'", 5, "'xs'", "remove it"),
        (
            "name = \"sum\"",
            "generate.params.xs = { length = 3, range = [0, 1], distinct = true }",
            5,
            "3",
            "wider",
        ),
    ];
    for (right, wrong, line, text, help) in slips {
        let problem = kata(&SPEC.replace(right, wrong)).expect_err(wrong).remove(0);
        assert_eq!(marked(&problem), (line, text.to_owned()), "{problem:?}");
        assert!(problem.help.contains(help), "{problem:?}");
    }
}

#[test]
fn a_spec_that_would_pass_anything_is_refused() {
    let unjudged = SPEC.replace("returns = \"int\"", "").replace(", expected = 3", "");
    assert!(kata(&unjudged).unwrap_err()[0].message.contains("nothing is judged"));
    assert!(kata("format = 1").unwrap_err()[0].message.contains("no checks"));
    assert!(kata("").unwrap_err()[0].message.contains("`format` is missing"));
}

#[test]
fn checks_need_no_name_but_may_not_share_one() {
    let twice = format!("{SPEC}{}", &SPEC[SPEC.find("[[check]]").unwrap()..]);
    assert_eq!(marked(&kata(&twice).unwrap_err()[0]), (14, "\"sum\"".to_owned()));
    let unnamed = kata(&twice.replace("name = \"sum\"", "")).unwrap();
    assert_eq!(unnamed.checks.iter().map(|check| &check.name).collect::<Vec<_>>(), ["check 1", "check 2"]);
}

#[test]
fn a_shared_demand_binds_only_the_languages_of_the_kata() {
    let demand = "rules = ['uses do notation']";
    let haskell_only = SPEC.replace("rust = \"sum(&xs)\"", "");
    let course = format!("format = 1\n{demand}");
    assert_eq!(kata(&with_top(&haskell_only, demand)).unwrap().tracks[&Haskell].rules.len(), 1);
    assert_eq!(kata_in(&course, &haskell_only).unwrap().tracks[&Haskell].rules.len(), 1);
    assert!(kata_in(&format!("{course}\nlanguages = ['haskell']"), SPEC).is_ok());
    assert!(kata_in(&course, SPEC).unwrap_err()[0].file.ends_with("grader.toml"));
    assert!(kata(&with_top(&haskell_only, "rust.rules = ['no loops']")).is_ok());
}

#[test]
fn a_keyword_of_one_language_is_a_plain_name_in_the_other() {
    assert!(kata(&with_top(SPEC, "haskell.rules = ['forbid forM, for']")).is_ok());
    assert!(kata(&with_top(SPEC, "rust.rules = ['forbid for']")).is_err());
    assert!(kata(&SPEC.replace("haskell = \"sum xs\"", "").replace("xs", "data")).is_ok());
}

#[test]
fn the_most_specific_limit_wins() {
    let course = "format = 1\nlimits = { time_ms = 1, memory_mb = 1, output_kb = 1 }\n\
                  rust.limits = { time_ms = 2, memory_mb = 2, output_kb = 2 }";
    let spec = with_top(SPEC, "limits = { time_ms = 3, memory_mb = 3 }\nrust.limits.time_ms = 4");
    let tracks = kata_in(course, &spec).unwrap().tracks;
    let limits = [Rust, Haskell].map(|language| tracks[&language].limits);
    assert_eq!(
        limits.map(|limits| [limits.time_ms, limits.memory_mb, limits.output_kb]),
        [[4, 3, 2], [3, 3, 1]]
    );
}

#[test]
fn deep_nesting_is_refused_and_the_deepest_allowed_works() {
    let nest = |depth| format!("{}1{}", "[".repeat(depth), "]".repeat(depth));
    let problem = kata(&SPEC.replace("[1, 2]", &nest(200_000))).unwrap_err().remove(0);
    assert_eq!(problem.message, "this is nested too deeply");
    let kind = format!("{}int{}", "list<".repeat(32), ">".repeat(32));
    let spec = format!("{SPEC}generate = 20").replace("[1, 2]", &nest(32)).replace("list<int>", &kind);
    let check = kata(&spec).unwrap().checks.remove(0);
    assert_eq!(check.generate.unwrap().inputs(&check.params, 0, "").len(), 20);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_damaged_spec_loads_or_is_located(start in 0..SPEC.len(), cut in 0..12usize, paste in "[\\[\\]{}=,.\"'\\\\\n#a1é-]{0,3}") {
        let text = format!("{}{paste}{}", &SPEC[..start], &SPEC[SPEC.len().min(start + cut)..]);
        for problem in kata(&text).err().unwrap_or_default() {
            let snippet = problem.snippet.unwrap();
            prop_assert_eq!(text.lines().nth(snippet.line - 1), Some(snippet.text.as_str()));
            prop_assert!(!problem.help.is_empty());
        }
    }
}
