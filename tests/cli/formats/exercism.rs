//! The results.json of an Exercism test runner.

use serde_json::Value as Json;

use super::*;

fn tests(report: &Json) -> &[Json] {
    report["tests"].as_array().map_or(&[], Vec::as_slice)
}

#[test]
fn each_case_is_a_test_in_the_order_of_the_spec() {
    let course = every_verdict();
    let expected: [(_, _, &[&str], _); 6] = [
        ("right", "pass", &["pass", "pass", "pass"], "total(&xs)"),
        ("wrong", "fail", &["pass", "pass", "fail"], "expected  -4"),
        ("crash", "fail", &["pass", "error", "pass"], "crashed at line 2"),
        ("rule", "fail", &["pass", "pass", "pass", "fail"], "no recursion"),
        ("broken", "error", &[], "E0599"),
        ("untouched", "error", &[], "not started"),
    ];
    for (kata, status, statuses, text) in expected {
        let report = course.run(&["check", kata, "--format", "exercism"]).json();
        assert_eq!(
            (report["version"].as_u64(), report["status"].as_str()),
            (Some(2), Some(status)),
            "{kata}"
        );
        assert_eq!(Vec::from_iter(tests(&report).iter().map(|test| &test["status"])), statuses, "{kata}");
        assert_eq!(report["message"].is_string(), status == "error", "{kata}");
        for test in tests(&report) {
            assert!(test["name"].is_string() && test["message"].is_string() == (test["status"] != "pass"));
        }
        assert_has(&report.to_string(), text);
    }
}

#[test]
fn a_long_report_keeps_to_the_limits() {
    let ran = check_as(&verbose(1, 100), "exercism");
    let report = ran.json();
    assert!(ran.stdout.len() <= 500_000 && report["status"] == "fail");
    assert!((1..100).contains(&tests(&report).len()));
    assert!(tests(&report).iter().all(|test| test["output"].as_str().unwrap().chars().count() <= 500));
}

#[test]
fn a_long_compiler_error_keeps_to_the_limit() {
    let course = Folder::with_kata("total", TOTAL);
    let error = format!("compile_error!(\"{}\");\n", ("𝄞".repeat(240) + "\\n").repeat(30));
    course.write(
        "solutions/total.rs",
        (1..=3).map(|n| error.replace("(\"", &format!("(\"{n}"))).collect::<String>(),
    );
    let report = check_as(&course, "exercism").json();
    let message = report["message"].as_str().unwrap();
    assert!(message.len() <= 65_535 && message.ends_with("cut short"), "{}", message.len());
}
