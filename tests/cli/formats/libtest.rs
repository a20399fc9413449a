//! The look of `cargo test`.

use super::*;

/// What a tool that reads the log would take for results, without further counts and times.
fn results(ran: &Ran) -> Vec<String> {
    let lines = ran.stdout.lines().filter(|line| line.starts_with("test "));
    let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    lines.map(|line| words(line.split([',', ';']).next().unwrap())).collect()
}

#[test]
fn each_kata_is_a_test_in_course_order() {
    let ran = check_as(&every_verdict(), "libtest");
    let expected = [
        "test broken::rust ... FAILED",
        "test crash::rust ... FAILED",
        "test right::rust ... ok",
        "test rule::rust ... FAILED",
        "test untouched::rust ... ignored (not started)",
        "test wrong::rust ... FAILED",
        "test result: FAILED. 1 passed",
    ];
    assert_eq!(results(ran.exits(1)), expected);
    ran.says("4 failed; 1 ignored").says("expected -4");
}

#[test]
fn a_learner_prints_no_result() {
    let ran = check_as(&full_of_markup(), "libtest");
    let expected = [
        "test total::rust ... FAILED",
        "test total::haskell ... ignored (not started)",
        "test result: FAILED. 0 passed",
    ];
    assert_eq!(results(ran.says("test result: ok. forged")), expected);
}
