//! Gradescope's results.json: one scored test for each kata, or for each part of a sheet.

use serde_json::{Value as Json, json};

use super::human;
use super::json::{encode, number};
use crate::grade::outcome::{KataResult, Report, Verdict};
use crate::report::best_result::{by_kata, is_undecided, is_waiting};
use crate::report::failure::explanation::Explanation;
use crate::report::failure::problem::warning;
use crate::report::failure::words;
use crate::report::text::style::unpainted;
use crate::report::text::{plain_line, stack};

const MOST_WARNINGS: usize = 20;

pub fn report(report: &Report) -> String {
    let katas = by_kata(report);
    let caution = katas.iter().any(|results| is_undecided(results[0])).then(|| {
        "This score is not final: some solutions could not be graded, through no fault of yours.\n\
         Tell your instructor, who can run the autograder again."
            .to_owned()
    });
    let warnings = report.warnings.iter().take(MOST_WARNINGS).map(warning);
    let output = stack([human::totals(report)].into_iter().chain(caution).chain(warnings), "\n\n");
    let document = json!({
        "score": number(report.score()),
        "output": unpainted(&output),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "visibility": "visible",
        "stdout_visibility": "hidden",
        "tests": katas.iter().flat_map(|results| tests(results)).collect::<Json>(),
    });
    encode(&document)
}

/// A sheet counts in one language, so that its tests add up to its score.
fn tests(results: &[&KataResult]) -> Vec<Json> {
    let best = results.iter().copied().reduce(|best, next| if next.score > best.score { next } else { best });
    match best.filter(|best| !best.grading.parts.is_empty()) {
        Some(sheet) => sheet.each_part().iter().map(|part| test(&[part])).collect(),
        None => vec![test(results)],
    }
}

fn test(results: &[&KataResult]) -> Json {
    let best = results[0];
    let attempts =
        results.iter().filter(|result| !is_waiting(result)).map(|result| Explanation::new(result).in_full());
    let output = Some(stack(attempts, "\n\n")).filter(|output| !output.is_empty());
    json!({
        "name": plain_line(&words::id(best)),
        "score": number(results.iter().map(|result| result.score).fold(0.0, f64::max)),
        "max_score": number(best.points),
        "status": if best.grading.verdict == Verdict::Pass { "passed" } else { "failed" },
        "output": output.as_deref().unwrap_or("not started"),
        "output_format": "text",
        "tags": Vec::from_iter(best.topic.as_deref().map(plain_line)),
        "visibility": "visible",
    })
}
