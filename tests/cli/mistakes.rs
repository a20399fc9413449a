//! Known mistakes: recognised by what a solution does, and passed over when in doubt.

use serde_json::Value as Json;

use crate::support::{Folder, TOTAL, TOTAL_RS, assert_verdict};

const SKIPS: &str = "The first number is left out.";
const NO_START: &str = "An empty list has nothing to start from.";

fn total(body: &str) -> String {
    format!("fn total(xs: &[i64]) -> i64 {{ {body} }}\n")
}

fn add_mistake(course: &Folder, name: &str, feedback: &str, body: &str) {
    course.write(&format!("katas/total/mistakes/{name}.rs"), format!("// {feedback}\n{}", total(body)));
}

fn course() -> Folder {
    let course = Folder::with_kata("total", &format!("{TOTAL}generate = 60\n"));
    course.write("katas/total/reference.rs", TOTAL_RS);
    add_mistake(&course, "skips", SKIPS, "xs.iter().skip(1).sum()");
    add_mistake(&course, "no-start", NO_START, "xs.iter().copied().reduce(|a, b| a + b).unwrap()");
    course
}

fn feedback(course: &Folder, body: &str) -> Json {
    let mut result = course.grade("total.rs", &total(body));
    assert!(result["verdict"] == "wrong" || result["verdict"] == "crash", "{result:#}");
    result["feedback"].take()
}

#[test]
fn a_mistake_is_recognised_however_it_is_written() {
    let course = course();
    assert_eq!(feedback(&course, "xs[0] + xs[1..].iter().sum::<i64>()"), NO_START);
    let chatty = "let mut sum = 0; for i in 1..xs.len() { println!(\"{i}\"); sum += xs[i] } sum";
    assert_eq!(feedback(&course, chatty), SKIPS);
    course.run(&["check", "--seed", "9"]).exits(1).says(SKIPS).omits("skip(1)");
    add_mistake(&course, "skips", "Count from zero.", "xs.iter().skip(1).sum()");
    assert_eq!(feedback(&course, chatty), "Count from zero.");
}

#[test_with::executable(ghc)]
#[test]
fn a_language_without_mistakes_borrows_the_others() {
    let course = course();
    let feedback = |body| {
        course.grade("Total.hs", &format!("total :: [Int] -> Int\ntotal = {body}\n"))["feedback"].take()
    };
    assert_eq!(feedback("sum . drop 1"), SKIPS);
    assert_eq!(feedback("foldr1 (+)"), NO_START);
    course.write(
        "katas/total/mistakes/skips.hs",
        "-- No `drop`.\ntotal :: [Int] -> Int\ntotal = sum . drop 1\n",
    );
    assert_eq!(feedback("foldl (+) 0 . drop 1"), "No `drop`.");
}

#[test]
fn nothing_is_said_on_a_weak_match() {
    let course = course();
    let weak = [
        // Fails the same cases with other answers.
        "xs.iter().sum::<i64>() + xs.first().unwrap_or(&0)",
        // Alike on the listed cases alone.
        "xs.iter().skip(1).take(2).sum()",
        // Fails where the mistake does, but does not crash.
        "if xs.is_empty() { 1 } else { xs.iter().sum() }",
        "unimplemented!()",
    ];
    for body in weak {
        assert_eq!(feedback(&course, body), Json::Null, "{body}");
    }
    add_mistake(&course, "twin", "Something else.", "xs.iter().sum::<i64>() - xs.first().unwrap_or(&0)");
    assert_eq!(feedback(&course, "xs.iter().skip(1).sum()"), Json::Null);
}

#[test]
fn a_broken_mistake_changes_no_verdict() {
    let course = course();
    add_mistake(&course, "unfinished", "Never said.", "nonsense");
    add_mistake(&course, "right", "Never said.", "xs.iter().sum()");
    assert_eq!(feedback(&course, "xs.iter().skip(1).sum()"), SKIPS);
    let right = course.grade("total.rs", TOTAL_RS);
    assert_verdict(&right, "pass");
    assert_eq!(right["feedback"], Json::Null);
}

#[test]
fn a_passing_run_builds_no_mistake() {
    let course = course();
    let cache = course.outside("cache");
    let is_cached = |source: &str| {
        course.write("solutions/total.rs", source);
        crate::support::run(course.command(&["check"]).env("GRADER_CACHE_DIR", &cache));
        let entries = walkdir::WalkDir::new(&cache).into_iter().flatten();
        let mut contents = entries.filter_map(|entry| std::fs::read(entry.path()).ok());
        contents.any(|bytes| String::from_utf8_lossy(&bytes).contains(NO_START))
    };
    assert!(!is_cached(TOTAL_RS));
    assert!(is_cached(&total("1")));
}
