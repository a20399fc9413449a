//! Says which checks' tests do not compile with a solution, and what they need.

use std::collections::BTreeSet;

use super::excerpt::Excerpt;
use super::find::Outline;
use crate::course::test_suite::{SuiteFile, TestSuite};
use crate::language::rust::diagnostics::Diagnostic;
use crate::language::rust::syntax::Syntax;
use crate::language::test_suite::first_mismatch;
use crate::language::{Blame, BuildError, BuildFailure, CompilerMessage, Job};

const NOT_FOUND: [&str; 7] = ["E0405", "E0412", "E0422", "E0425", "E0432", "E0433", "E0599"];

/// For each error in the suite, a message for each check that it concerns. `compiled_as` names a file as rustc does.
pub fn messages(
    job: &Job,
    suite: &TestSuite,
    outline: &Outline,
    errors: &[&Diagnostic],
    compiled_as: impl Fn(&SuiteFile) -> String,
) -> Vec<CompilerMessage> {
    let (excerpt, declared) = (Excerpt::of(job, suite, outline), Syntax::of(job.source.root()).declared());
    let mut messages = Vec::new();
    for error in errors {
        // A type that only lacks a trait is named by the same error as a missing method.
        let is_missing = |name: &String| {
            NOT_FOUND.contains(&error.code())
                && (!declared.contains(name) || name.starts_with(char::is_lowercase))
        };
        let missing = quoted_names(error).next().filter(is_missing);
        for (file, text) in suite.files.iter().enumerate() {
            let Some(line) = error.line_in(&compiled_as(text)) else { continue };
            for check in excerpt.checks_at(file, line, &quoted_names(error).collect()) {
                let blame = Blame::Test { check, file, line };
                messages.push(CompilerMessage { blame, missing: missing.clone(), ..error.about_call() });
            }
        }
    }
    messages
}

fn quoted_names(error: &Diagnostic) -> impl Iterator<Item = String> {
    let quoted = error.message.split('`').skip(1).step_by(2);
    quoted.map(|path| path.rsplit("::").next().unwrap_or(path).to_owned())
}

pub fn as_error(job: &Job, messages: Vec<CompilerMessage>) -> BuildError {
    let mismatch = first_mismatch(job, &messages).unwrap_or_default();
    BuildError::Failed(BuildFailure::Mismatch(Box::new(mismatch)), messages)
}

/// The checks that do not fit. `None` if the build failed for another reason.
pub fn blamed_checks(error: &BuildError) -> Option<BTreeSet<usize>> {
    let BuildError::Failed(BuildFailure::Mismatch(_), messages) = error else { return None };
    let check = |message: &CompilerMessage| match message.blame {
        Blame::Test { check, .. } | Blame::Call(check) => Some(check),
        _ => None,
    };
    Some(messages.iter().filter_map(check).collect())
}
