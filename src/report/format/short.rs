//! One `file:line:column: severity: message` for each finding, as editors read a compiler's output.

use crate::course::FileDiagnostic;
use crate::grade::outcome::Report;
use crate::report::failure::annotation::{Severity, annotations};
use crate::report::failure::explanation::Explanation;
use crate::report::format::human;
use crate::report::text::style::unpainted;
use crate::report::text::{paths, plain_line};

pub fn report(report: &Report) -> String {
    let mut text = String::new();
    for result in &report.results {
        let explanation = Explanation::new(result);
        for annotation in annotations(&explanation) {
            let location = annotation.location;
            let place = (location.line, location.characters(result).start + 1);
            text +=
                &line(&explanation.name_of(location.file), place, annotation.severity, &annotation.message);
        }
    }
    text.extend(report.problems.iter().map(|problem| about_file(problem, Severity::Error)));
    text.extend(report.warnings.iter().map(|warning| about_file(warning, Severity::Warning)));
    text
}

/// For `watch`. The task that `init` writes for VS Code knows the first line and the last.
pub fn between_markers(whole: &Report) -> String {
    format!("grader: checking\n{}grader: done. {}\n", report(whole), unpainted(&human::totals(whole)))
}

fn about_file(problem: &FileDiagnostic, severity: Severity) -> String {
    let place = problem.snippet.as_ref().map_or((1, 1), |snippet| (snippet.line, snippet.column));
    let message = format!("{}; {}", problem.message, problem.help).replace('\n', " ");
    line(&paths::shown(&problem.file), place, severity, &plain_line(&message))
}

fn line(file: &str, (line, column): (usize, usize), severity: Severity, message: &str) -> String {
    let severity = match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    };
    format!("{file}:{line}:{column}: {severity}: {message}\n")
}
