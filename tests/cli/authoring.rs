//! `grader new --from`: a file of answers becomes a kata that verifies.

use crate::support::{Folder, assert_verdict};

const RUST: &str = r#"pub enum Coin { Heads, Tails }

/// Counts the heads.
pub fn heads(coins: &[Coin]) -> usize {
    coins.iter().filter(|coin| is_heads(coin)).count()
}

/// What each person gets.
///
/// ```
/// assert_eq!(share(91, 7), 13);
/// ```
pub fn share(total: i64, people: i64) -> i64 {
    total / people
}

pub fn age(since: std::time::Instant) -> u64 {
    since.elapsed().as_secs()
}

fn is_heads(coin: &Coin) -> bool {
    matches!(coin, Coin::Heads)
}
"#;

const HASKELL: &str = "module Answers (final, keep) where

-- | The last item.
--
-- >>> final [4, 91]
-- 91
final :: [a] -> a
final = head . backwards

-- | The items that pass a test.
keep :: (a -> Bool) -> [a] -> [a]
keep = filter

backwards :: [a] -> [a]
backwards = reverse
";

fn author(file: &str, answers: &str) -> Folder {
    let course = Folder::empty();
    course.write(file, answers).run(&["new", "week", "--from", file]).exits(0).says("2 tasks");
    course.run(&["verify"]).exits(0).says("1 sound");
    let spec = course.read("katas/week/kata.toml");
    assert!(spec.contains("requires") && spec.contains("91"), "{spec}");
    course
}

#[test]
fn rust_answers_become_a_sheet() {
    let course = author("answers.rs", RUST);
    let starter = course.read("katas/week/starter.rs");
    assert!(starter.contains("enum Coin") && !starter.contains("total / people"), "{starter}");
    assert!(!starter.contains("is_heads"), "{starter}");
    assert!(course.read("katas/week/README.md").contains("What each person gets."));
    let result = course.grade("week.rs", &RUST.replace("total / people", "total.div_euclid(people)"));
    assert_eq!([&result["parts"][0]["verdict"], &result["parts"][1]["verdict"]], ["pass", "wrong"]);
    course.run(&["new", "again", "--from", "answers.rs"]).says("not tested: `age`").says("Instant");
}

#[test_with::executable(ghc)]
#[test]
fn haskell_answers_become_a_sheet() {
    let course = author("Answers.hs", HASKELL);
    assert!(!course.read("katas/week/starter.hs").contains("backwards"));
    assert_verdict(&course.grade("Week.hs", &HASKELL.replace("head . backwards", "last")), "pass");
    assert_verdict(&course.grade("Week.hs", &HASKELL.replace("filter", "takeWhile")), "wrong");
}

#[test]
fn a_file_that_gives_no_kata_leaves_nothing_behind() {
    let course = Folder::course();
    for answers in ["pub fn broken(n: i64) -> i64 { n + true }", "fn private() {}"] {
        course.write("answers.rs", answers);
        let ran = course.run(&["new", "week", "--from", "answers.rs"]);
        ran.exits(2);
        assert!(!course.path("katas/week").exists());
    }
}

#[test]
fn a_function_of_three_params_gets_enough_cases_to_catch_a_rare_fault() {
    let course = Folder::course();
    let slice = |limit: &str| {
        format!(
            "pub fn slice(from: i64, to: i64, xs: &[i64]) -> Vec<i64> {{\n    \
            if from < 0 {limit} {{ return Vec::new(); }}\n    \
            (0..).zip(xs).filter(|(at, _)| (from..=to).contains(at)).map(|(_, x)| *x).collect()\n}}\n"
        )
    };
    course.write("answers.rs", slice(""));
    course.run(&["new", "slice", "--from", "answers.rs"]).exits(0);
    assert_verdict(&course.grade("slice.rs", &slice("|| to > xs.len() as i64")), "wrong");
}
