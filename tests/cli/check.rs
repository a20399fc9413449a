//! `grader check`: what it selects, what it scores and how it exits.

use std::process::Stdio;

use crate::support::{Folder, TOTAL, TOTAL_HS, TOTAL_RS, assert_verdict, run};

const WRONG_RS: &str = "fn total(xs: &[i64]) -> i64 {\n    xs.iter().product()\n}\n";

/// `total`, and `total-two` which is worth 2.5.
fn two_katas() -> Folder {
    let course = Folder::with_kata("total", TOTAL);
    course.write("katas/total-two/kata.toml", format!("points = 2.5\n{TOTAL}"));
    course
}

#[test]
fn passes_if_all_that_was_graded_passes() {
    let course = two_katas();
    course.run(&["check"]).exits(1).says("2 katas not started").says("Nothing was graded");
    course.write("solutions/total.rs", TOTAL_RS);
    course
        .run(&["check"])
        .exits(0)
        .says("PASS total (Rust)")
        .says("1 kata not started")
        .says("1 of 3.5 points");
    course.write("solutions/TotalTwo.rs", WRONG_RS);
    course.run(&["check"]).exits(1).says("FAIL total-two (Rust)");
    course.run(&["check", "total"]).exits(0).omits("total-two");
}

#[test]
fn a_kata_that_is_asked_for_must_be_started() {
    let course = two_katas();
    course.write("solutions/total.rs", TOTAL_RS);
    course.run(&["check", "total", "total-two"]).exits(1).says("not started");
    course.run(&["check", "--strict"]).exits(1);
    course.write("solutions/total_two.rs", TOTAL_RS);
    course.run(&["check", "--strict"]).exits(0);
}

#[test]
fn a_starter_is_not_started_until_its_code_changes() {
    let course = Folder::with_kata("total", TOTAL);
    let starter = "fn total(xs: &[i64]) -> i64 {\n    todo!()\n}\n";
    course.write("katas/total/starter.rs", starter);
    assert_verdict(&course.grade("total.rs", starter), "not_started");
    assert_verdict(&course.grade("total.rs", &starter.replace("\n    ", "\r\n\t")), "not_started");
    assert_verdict(&course.grade("total.rs", &starter.replace("todo!()", "0")), "wrong");
}

#[test_with::executable(ghc)]
#[test]
fn a_kata_earns_its_points_once_in_either_language() {
    let course = two_katas();
    course.write("solutions/total.rs", WRONG_RS).write("solutions/Total.hs", TOTAL_HS);
    course.write("solutions/total_two.rs", TOTAL_RS).write("solutions/TotalTwo.hs", TOTAL_HS);
    let report = course.check(&[]).exits(1).json();
    assert_eq!([&report["score"], &report["max_score"]], [3.5, 3.5]);
    let results = report["results"].as_array().unwrap().iter();
    let order: Vec<_> = results.map(|result| result["file"].as_str().unwrap()).collect();
    assert_eq!(
        order,
        ["total.rs", "Total.hs", "total_two.rs", "TotalTwo.hs"].map(|name| format!("solutions/{name}"))
    );
    course.run(&["check", "--lang", "haskell"]).exits(0).omits("Rust");
}

#[test]
fn finds_the_course_and_the_solutions_where_it_is_told_to() {
    let course = two_katas();
    course
        .write("solutions/total.rs", WRONG_RS)
        .write("other/total.rs", TOTAL_RS)
        .write("other/draft.txt", TOTAL_RS);
    run(course.command(&["check", "total.rs"]).current_dir(course.path("other"))).exits(0);
    run(course.command(&["check", "--course", "my café"]).current_dir(course.outside("")))
        .exits(1)
        .says("FAIL");
    run(course.command(&["check"]).current_dir(course.outside(""))).exits(2).says("grader.toml");
    course.run(&["check", "--solutions", "other"]).exits(0);
    course.run(&["check", "--solution", "other/total.rs"]).exits(0);
    course.run(&["check", "Total_Two", "--solution", "other/total.rs"]).exits(0).says("PASS total-two");
    course.run(&["check", "total", "--solution", "other/draft.txt", "--lang", "rust"]).exits(0);
    course.run(&["check", "katas/total/"]).exits(1).says("FAIL total");
}

#[test]
fn a_mistaken_command_says_what_to_do() {
    let course = two_katas();
    course.write("a/total.rs", TOTAL_RS).write("b/total.rs", TOTAL_RS).write("draft", TOTAL_RS);
    course.run(&["check", "totl"]).exits(2).says("did you mean `total`?");
    course.run(&["check", "a/totl.rs"]).exits(2).says("no such file");
    course.run(&["check", "--solutions", "c"]).exits(2).says("no such folder");
    course.run(&["check", "total", "--solution", "draft"]).exits(2).says("--lang");
    course.run(&["check", "total", "total-two", "--solution", "a/total.rs"]).exits(2).says("only one");
    course.run(&["check", "a/total.rs", "--lang", "haskell"]).exits(2).says("--lang");
    course.run(&["check", "--format", "yaml"]).exits(2).says("junit");
    course.run(&["check", "a/total.rs", "b/total.rs"]).exits(1).says("a/total.rs and b/total.rs");
}

#[test]
fn a_missing_toolchain_is_skipped_unless_it_is_demanded() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/total.rs", TOTAL_RS).write("solutions/Total.hs", TOTAL_HS);
    let path = course.path_with_only(&["rustc", "cc", "ld", "as"]);
    let without_ghc = |args: &[&str]| run(course.command(args).env("PATH", &path));
    without_ghc(&["check"]).exits(0).says("PASS total (Rust)").says("SKIP total (Haskell)").says("install");
    assert_verdict(&without_ghc(&["check", "--format", "json"]).result("total", "haskell"), "skipped");
    without_ghc(&["check", "--strict"]).exits(2);
    without_ghc(&["check", "--lang", "haskell"]).exits(2).says("install");
    without_ghc(&["check", "--strict", "--lang", "rust"]).exits(0);
}

#[test]
fn a_hidden_case_counts_and_is_shown_only_on_request() {
    let secret = r#"  { name = "sly", input = { xs = [7001, 7002] }, expected = 14003, hidden = true },"#;
    let course = Folder::with_kata("total", &TOTAL.replace("cases = [", &format!("cases = [\n{secret}")));
    let source =
        r#"fn total(xs: &[i64]) -> i64 { println!("{xs:?}"); xs.iter().filter(|x| **x < 99).sum() }"#;
    course.write("solutions/total.rs", source);
    course.run(&["check", "--reveal"]).exits(1).says("7001").says("14003").says("sly");
    for format in ["human", "json"] {
        course
            .run(&["check", "--format", format])
            .exits(1)
            .says("hidden")
            .omits("7001")
            .omits("14003")
            .omits("sly");
    }
}

#[test]
fn a_call_that_nothing_could_fit_is_the_courses_fault() {
    let misspelt = Folder::with_kata("total", &TOTAL.replace("total(&xs)", "totl(&xs)"));
    misspelt.write("katas/total/reference.rs", TOTAL_RS).write("solutions/total.rs", TOTAL_RS);
    misspelt.run(&["check"]).exits(2).says("ERROR").says("totl");
    let unclosed = Folder::with_kata("total", &TOTAL.replace("total(&xs)", "total(&xs"));
    assert_verdict(&unclosed.grade("total.rs", TOTAL_RS), "error");
}

#[test_with::executable(ghc)]
#[test]
fn a_haskell_call_that_nothing_could_fit_is_the_courses_fault() {
    let unclosed = Folder::with_kata("total", &TOTAL.replace("total xs", "total [xs"));
    assert_verdict(&unclosed.grade("Total.hs", TOTAL_HS), "error");
    let mistyped = Folder::with_kata("total", &TOTAL.replace("total xs", "total (xs, xs)"));
    mistyped.write("katas/total/reference.hs", TOTAL_HS);
    assert_verdict(&mistyped.grade("Total.hs", TOTAL_HS), "error");
}

#[test]
fn a_missing_function_is_told_its_signature() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("katas/total/starter.rs", "pub fn total(numbers: &[i64]) -> i64 {\n    todo!()\n}\n");
    course.write("solutions/total.rs", TOTAL_RS.replace("total", "add_up"));
    course.run(&["check"]).exits(1).says("needs `total`").says("fn total(numbers: &[i64]) -> i64");
}

#[test]
fn a_reader_that_leaves_early_changes_nothing() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/total.rs", TOTAL_RS);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(run(course.command(&["check"]).stdout(Stdio::from(writer))).exits(0).stderr, "");
}
