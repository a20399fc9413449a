//! Turns results into the protocol's diagnostics, file by file.

use std::collections::BTreeMap;
use std::path::PathBuf;

use lsp_types::{Diagnostic, DiagnosticSeverity, Range};

use super::positions::{range_of, whole_line};
use crate::course::FileDiagnostic;
use crate::grade::outcome::{KataResult, Verdict};
use crate::report::failure::annotation::{Origin, Severity, annotations};
use crate::report::failure::explanation::Explanation;
use crate::report::plain_line;
use crate::report::text::stack;

pub type ByFile = BTreeMap<PathBuf, Vec<Diagnostic>>;

/// The compiler's own errors are left to the language's server.
pub fn of_result(result: &KataResult) -> ByFile {
    let mut by_file = ByFile::new();
    for annotation in annotations(&Explanation::new(result)) {
        let Some(file) = result.source_file(annotation.location.file).0 else { continue };
        let severity = match (annotation.origin, annotation.severity) {
            (Origin::Compiler, _) => continue,
            // The note stands in for the error that it explains.
            (Origin::Diagnosis, _) if result.grading.verdict == Verdict::CompileError => {
                DiagnosticSeverity::ERROR
            }
            (_, Severity::Error) => DiagnosticSeverity::ERROR,
            (_, Severity::Warning) => DiagnosticSeverity::WARNING,
            (_, Severity::Note) => DiagnosticSeverity::INFORMATION,
        };
        let message = stack([annotation.message, annotation.detail], "\n");
        let range = range_of(annotation.location, result);
        by_file.entry(file.to_owned()).or_default().push(diagnostic(range, severity, message));
    }
    by_file
}

/// Such as that a file matches no kata.
pub fn of_warnings(warnings: &[FileDiagnostic]) -> ByFile {
    let mut by_file = ByFile::new();
    for FileDiagnostic { file, message, help, .. } in warnings {
        let message = plain_line(&format!("{message}; {help}"));
        by_file.entry(file.clone()).or_default().push(diagnostic(
            whole_line(0),
            DiagnosticSeverity::WARNING,
            message,
        ));
    }
    by_file
}

pub fn of_hint(hint: String, line: u32) -> Diagnostic {
    diagnostic(whole_line(line), DiagnosticSeverity::HINT, hint)
}

fn diagnostic(range: Range, severity: DiagnosticSeverity, message: String) -> Diagnostic {
    Diagnostic {
        range,
        severity: Some(severity),
        source: Some("grader".to_owned()),
        message,
        ..Diagnostic::default()
    }
}
