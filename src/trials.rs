//! A course as a test target: the checks of `grader verify`, one trial for each kata and language.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

use libtest_mimic::{Arguments, Completion, Trial};

use crate::course::{Course, Entry, FileDiagnostic};
use crate::grade::Settings;
use crate::language_id::Language;
use crate::report;
use crate::verify::{Depth, Severity, Verifier, subjects};

/// Runs the checks of `grader verify` on the course in `folder`, as the `main` of a test target.
///
/// Each kata and language is one trial, named like `runs::rust`. Filters and flags are read from the command
/// line, as `cargo test` and `cargo nextest run` pass them. A trial whose compiler is not installed is ignored.
/// A course that cannot be opened, or has no katas, fails.
///
/// ```toml
/// [[test]]
/// name = "course"
/// harness = false
/// ```
///
/// ```no_run
/// // tests/course.rs
/// fn main() -> std::process::ExitCode {
///     grader::test_course(env!("CARGO_MANIFEST_DIR"))
/// }
/// ```
pub fn test_course(folder: impl AsRef<Path>) -> ExitCode {
    let arguments = Arguments::from_args();
    match trials(folder.as_ref(), &arguments) {
        Ok(trials) => libtest_mimic::run(&arguments, trials).exit_code(),
        // Not a trial, which a filter could leave out.
        Err(problem) => {
            anstream::eprint!("{}", report::problem(&problem));
            ExitCode::FAILURE
        }
    }
}

fn trials(folder: &Path, arguments: &Arguments) -> Result<Vec<Trial>, FileDiagnostic> {
    let course = Course::open(Some(folder))?;
    let verifier = Arc::new(Verifier::new(Settings::of(&course), Depth::Errors));
    let (mut trials, mut explained) = (Vec::new(), BTreeSet::new());
    for (entry, language) in subjects(&course, &course.languages)? {
        // Known before the run, since nextest shows a trial that bows out later as passed.
        let missing = verifier.missing_toolchain(language).filter(|_| entry.kata.is_ok());
        let trial =
            trial(Arc::clone(&verifier), entry.clone(), language).with_ignored_flag(missing.is_some());
        let is_reported =
            !arguments.list && !arguments.is_filtered_out(&trial) && arguments.is_ignored(&trial);
        if let Some(missing) = missing.filter(|_| is_reported && explained.insert(language)) {
            anstream::eprint!("{}", report::skipped(language, &missing));
        }
        trials.push(trial);
    }
    Ok(trials)
}

fn trial(verifier: Arc<Verifier>, entry: Entry, language: Language) -> Trial {
    Trial::ignorable_test(format!("{}::{}", report::plain_line(&entry.id), language.id()), move || {
        let verification = verifier.verify(&entry, language, &|| {});
        // The only reference may be in a language whose compiler is missing.
        let lacks_other_toolchain =
            verification.is_skipped() && verifier.missing_toolchain(language).is_none();
        if verification.is_sound() {
            Ok(Completion::Completed)
        } else if lacks_other_toolchain && !verification.has(Severity::Error) {
            Ok(Completion::ignored_with(report::verification(&verification)))
        } else {
            Err(report::verification(&verification).into())
        }
    })
}
