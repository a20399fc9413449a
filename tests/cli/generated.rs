//! Generated cases: their seeds, the smallest failing input, and a reference that fails.

use std::path::Path;
use std::process::Command;

use serde_json::{Value as Json, json};

use crate::support::{Folder, GRADER, TOTAL, TOTAL_HS, TOTAL_RS, assert_verdict, run};

fn course(generate: &str) -> Folder {
    let course = Folder::with_kata("total", &format!("{TOTAL}generate = {generate}\n"));
    course.write("katas/total/reference.rs", TOTAL_RS);
    course
}

fn wrong_when(condition: &str) -> String {
    format!("fn total(xs: &[i64]) -> i64 {{ xs.iter().sum::<i64>() + i64::from({condition}) }}")
}

fn smallest_input(result: &Json) -> &Json {
    let mut cases = result["cases"].as_array().unwrap().iter();
    &cases.find(|case| case["generated"] == true).unwrap_or_else(|| panic!("{result:#}"))["input"]["xs"]
}

#[test]
fn the_failing_input_is_a_smallest_one() {
    let course = course("200");
    let result = course.grade("total.rs", TOTAL_RS);
    assert_eq!(result["generated"], json!([{ "check": "total", "total": 200, "passed": 200, "failed": 0 }]));
    let faults = [
        ("xs.windows(2).any(|pair| pair[0] == pair[1])", json!([0, 0])),
        ("xs.len() > 8", json!([0, 0, 0, 0, 0, 0, 0, 0, 0])),
        ("xs.iter().any(|x| *x > 136)", json!([137])),
    ];
    for (condition, input) in faults {
        let result = course.grade("total.rs", &wrong_when(condition));
        assert_verdict(&result, "wrong");
        assert_eq!(*smallest_input(&result), input, "{condition}");
    }
    let crash = course.grade("total.rs", &wrong_when("{ assert!(xs.len() < 5); false }"));
    assert_verdict(&crash, "crash");
    assert_eq!(*smallest_input(&crash), json!([0, 0, 0, 0, 0]));
}

#[test]
fn a_smaller_input_keeps_its_shape_and_is_never_a_hidden_one() {
    let course =
        course("{ params.xs = { length = [4, 9], range = [10, 99], sorted = true, distinct = true } }");
    let source = wrong_when("xs.len() > 3");
    assert_eq!(*smallest_input(&course.grade("total.rs", &source)), json!([10, 11, 12, 13]));
    let hidden = "cases = [{ input = { xs = [10, 11, 12, 13] }, expected = 46, hidden = true },";
    course.write("katas/total/kata.toml", course.read("katas/total/kata.toml").replace("cases = [", hidden));
    assert_eq!(*smallest_input(&course.grade("total.rs", &source)), json!([10, 11, 12, 14]));
}

/// It fails on few inputs, with no pattern to shrink by, so what is shown depends on the seed.
const ERRATIC: &str = "xs.len() > 5 && xs.iter().fold(7, |hash, x| (hash * 31 + x).rem_euclid(1009)) < 200";

#[test]
fn a_seed_fixes_the_cases_and_another_varies_them() {
    let course = course("200");
    course.write("solutions/total.rs", wrong_when(ERRATIC));
    let graded = |flags: &[&str]| course.check(&[&["--no-cache"], flags].concat()).result("total", "rust");
    let five = graded(&["--seed", "5"]);
    assert_ne!(graded(&[]), five);
    course.write("grader.toml", "format = 1\nseed = 5\n");
    assert_eq!(graded(&[]), five);
}

#[cfg(unix)]
#[test]
fn the_printed_command_repeats_the_failure() {
    let course = course("200");
    course.write("it's mine/draft.rs", wrong_when(ERRATIC));
    let flags = ["check", "total", "--course", "my café", "--solution", "my café/it's mine/draft.rs"];
    let mut command = course.command(&flags);
    let first = run(command.args(["--seed", "41", "--no-cache"]).current_dir(course.outside("")));
    let printed = first.exits(1).stdout.split_once("To repeat this run:").unwrap().1;
    let printed = printed.trim_start().lines().next().unwrap();
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("PATH=\"$0:$PATH\"; {printed}")).arg(Path::new(GRADER).parent().unwrap());
    shell.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    assert_eq!(run(shell.env("NO_COLOR", "1").current_dir(course.outside(""))).exits(1).stdout, first.stdout);
}

#[test]
fn a_reference_that_fails_is_the_courses_error() {
    let course = course("50\n[limits]\ntime_ms = 100");
    course.write("solutions/total.rs", TOTAL_RS);
    let references = [
        (wrong_when("xs.is_empty()"), "fails case 2"),
        (wrong_when("xs == [0] && panic!(\"a zero\")"), "crashes (a zero)"),
        (wrong_when("xs == [0] && loop {}"), "gives no answer"),
        (wrong_when("xs.len() as u8 as Missing"), "does not compile"),
    ];
    for (reference, cause) in references {
        course.write("katas/total/reference.rs", reference);
        let ran = course.run(&["check"]);
        ran.exits(2).says("ERROR total").says("reference.rs").says(cause).omits("i64::from");
    }
    std::fs::remove_file(course.path("katas/total/reference.rs")).unwrap();
    let result = course.check(&[]).exits(2).result("total", "rust");
    assert_verdict(&result, "error");
    assert!(result["help"].as_str().unwrap().contains("add reference.rs"), "{result:#}");
}

#[test_with::executable(ghc)]
#[test]
fn a_reference_in_either_language_serves_both() {
    let course = course("60");
    let source = "import Data.List (nub)\ntotal :: [Int] -> Int\ntotal = sum . nub\n";
    assert_eq!(*smallest_input(&course.grade("Total.hs", source)), json!([1, 1]));
    std::fs::remove_file(course.path("katas/total/reference.rs")).unwrap();
    course.write("katas/total/reference.hs", TOTAL_HS);
    assert_verdict(&course.grade("total.rs", TOTAL_RS), "pass");
    assert_eq!(*smallest_input(&course.grade("total.rs", &wrong_when("xs.len() > 3"))), json!([0, 0, 0, 0]));
}
