//! The results.json of an Exercism test runner: one test for each case. A sheet needs version 3, for `task_id`.

use serde::Serialize;
use serde_json::json;

use super::json::encode;
use crate::grade::outcome::{CaseResult, KataResult, Report, Verdict};
use crate::report::Options;
use crate::report::best_result::{by_kata, is_waiting};
use crate::report::failure::explanation::Explanation;
use crate::report::failure::words;
use crate::report::text::style::unpainted;
use crate::report::text::{clip_bytes, count, plain_line, plain_text, stack};

const MESSAGE_BYTES: usize = 65_535;
const OUTPUT_BYTES: usize = 500;
const TEST_CODE_WIDTH: usize = 200;
/// The whole file may have 500 kB. The rest is for the first failure, which is never left out.
const TESTS_BYTES: usize = 300_000;

#[derive(Default, Serialize)]
struct Test {
    name: String,
    status: &'static str,
    #[serde(skip_serializing_if = "String::is_empty")]
    message: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    output: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    test_code: String,
    /// Counts a sheet's parts from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    task_id: Option<usize>,
}

pub fn report(report: &Report, options: &Options) -> String {
    let results = by_kata(report).into_iter().map(|results| results[0]);
    let results: Vec<_> = results.filter(|result| options.named_katas || !is_waiting(result)).collect();
    let version = if results.iter().any(|result| !result.grading.parts.is_empty()) { 3 } else { 2 };
    let parts: Vec<_> = results.iter().map(|result| result.each_part()).collect();
    let document = if parts.iter().flatten().any(has_run) {
        let numbered = parts.iter().flat_map(|parts| parts.iter().zip(1..)).flat_map(|(part, number)| {
            let task_id = part.grading.part.is_some().then_some(number);
            tests(part, results.len() > 1).into_iter().map(move |test| Test { task_id, ..test })
        });
        let tests = within_limit(numbered);
        let status = if tests.iter().all(|test| test.status == "pass") { "pass" } else { "fail" };
        json!({ "version": version, "status": status, "tests": tests })
    } else {
        let message = stack(results.iter().map(|result| Explanation::new(result).in_full()), "\n\n");
        let message = if message.is_empty() { "No solution was started." } else { &message };
        json!({ "version": version, "status": "error", "message": clip_bytes(message, MESSAGE_BYTES) })
    };
    encode(&document)
}

fn has_run(result: &KataResult) -> bool {
    !matches!(
        result.grading.verdict,
        Verdict::Error | Verdict::Skipped | Verdict::NotStarted | Verdict::CompileError
    )
}

fn within_limit(tests: impl Iterator<Item = Test>) -> Vec<Test> {
    let (mut bytes, mut has_failure) = (0, false);
    let fitting = tests.filter_map(|mut test| {
        test.message = clip_bytes(&test.message, MESSAGE_BYTES);
        // Indentation adds to each line.
        bytes += encode(&json!(test)).len() + 40;
        let is_first_failure = test.status != "pass" && !std::mem::replace(&mut has_failure, true);
        (bytes <= TESTS_BYTES || is_first_failure).then_some(test)
    });
    fitting.collect()
}

fn tests(result: &KataResult, among_others: bool) -> Vec<Test> {
    let explanation = Explanation::new(result);
    if !has_run(result) {
        return vec![Test {
            name: explanation.name(),
            status: "error",
            message: explanation.in_full(),
            ..Test::default()
        }];
    }
    let grading = &result.grading;
    // There is no status for a case that was not run.
    let cases = grading.cases.iter().filter(|case| case.verdict.is_some());
    let mut tests: Vec<_> = cases.map(|case| test(case, &explanation)).collect();
    tests.extend(grading.generated.iter().filter(|tally| tally.passed == tally.total).map(|tally| Test {
        name: format!("{}, {}", plain_line(&tally.check), count(tally.total, "generated case")),
        status: "pass",
        ..Test::default()
    }));
    if !grading.violations.is_empty() {
        let message = unpainted(&explanation.violations());
        let name = words::own_part(result)
            .map_or("the kata's rules".to_owned(), |part| plain_line(&format!("{part}, its rules")));
        tests.push(Test { name, status: "fail", message, ..Test::default() });
    }
    // Learners see only the first failure, so after a hidden case it has to tell of the others.
    if let Some(first) = tests.iter_mut().find(|test| test.status != "pass") {
        let is_hidden = explanation.failures().next().is_some_and(|case| case.detail.is_none());
        let parts = if is_hidden {
            [explanation.findings(), String::new()]
        } else {
            [first.message.clone(), explanation.feedback()]
        };
        first.message = unpainted(&stack(parts, "\n\n"));
    }
    if among_others {
        tests.iter_mut().for_each(|test| test.name = format!("{}: {}", explanation.name(), test.name));
    }
    tests
}

fn test(case: &CaseResult, explanation: &Explanation) -> Test {
    let status = match case.verdict {
        Some(Verdict::Pass) => "pass",
        Some(Verdict::Wrong) => "fail",
        _ => "error",
    };
    let message = if case.failed() { unpainted(&explanation.case_in_full(case)) } else { String::new() };
    let mut test = Test { name: plain_line(&words::case_name(case)), status, message, ..Test::default() };
    if let Some(detail) = &case.detail {
        let printed = format!("{}{}", detail.stdout, explanation.with_file(&detail.stderr));
        test.output = clip_bytes(&plain_text(&printed), OUTPUT_BYTES);
        test.test_code = stack(
            explanation.bindings(detail, TEST_CODE_WIDTH).into_iter().chain([plain_text(&detail.call)]),
            "\n",
        );
    }
    test
}
