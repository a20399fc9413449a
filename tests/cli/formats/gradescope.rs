//! Gradescope's results.json.

use serde_json::{Value as Json, json};

use super::*;

fn marks(report: &Json) -> Json {
    let tests = report["tests"].as_array().unwrap().iter();
    tests.map(|test| json!([test["name"], test["status"], test["score"], test["max_score"]])).collect()
}

#[test]
fn each_kata_is_a_scored_test() {
    let report = check_as(&every_verdict(), "gradescope").exits(1).json();
    let expected = json!([
        ["broken", "failed", 0, 2],
        ["crash", "failed", 0, 2],
        ["right", "passed", 2, 2],
        ["rule", "failed", 0, 2],
        ["untouched", "failed", 0, 2],
        ["wrong", "failed", 0, 2],
    ]);
    assert_eq!((marks(&report), &report["score"]), (expected, &json!(2)));
    assert_has(report["tests"][5]["output"].as_str().unwrap(), "expected  -4");
}

#[test]
fn partial_credit_reaches_the_scores() {
    let course = every_verdict();
    course.write("grader.toml", "format = 1\npartial_credit = true\n");
    let report = check_as(&course, "gradescope").exits(1).json();
    let scores: Json = marks(&report).as_array().unwrap().iter().map(|test| test[2].clone()).collect();
    assert_eq!((scores, &report["score"]), (json!([0, 1.333333, 2, 0, 0, 1.333333]), &json!(4.666667)));
}

#[test_with::executable(ghc)]
#[test]
fn a_kata_counts_once_in_its_better_language() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/total.rs", WRONG_RS).write("solutions/Total.hs", TOTAL_HS);
    let report = check_as(&course, "gradescope").json();
    assert_eq!((marks(&report), &report["score"]), (json!([["total", "passed", 1, 1]]), &json!(1)));
}

#[test]
fn nothing_is_read_as_html() {
    let report = check_as(&full_of_markup(), "gradescope").json();
    let test = &report["tests"][0];
    assert_eq!([&report["output_format"], &report["test_name_format"], &test["output_format"]], ["text"; 3]);
    assert_eq!(report["stdout_visibility"], "hidden");
    assert_has(test["output"].as_str().unwrap(), "<b>&amp;");
    assert_has(report["output"].as_str().unwrap(), "matches no kata");
}

#[test]
fn a_score_without_a_toolchain_is_not_final() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/total.rs", TOTAL_RS);
    let report =
        crate::support::run(course.command(&["check", "--format", "gradescope"]).env("PATH", "")).json();
    assert_has(report["output"].as_str().unwrap(), "not final");
}
