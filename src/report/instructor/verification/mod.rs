//! What `verify` found, for an instructor.

mod finding;

use indexmap::IndexSet;

use self::finding::finding;
use crate::grade::outcome::GradeError;
use crate::language_id::Language;
use crate::report::failure::problem::obstacle;
use crate::report::failure::words;
use crate::report::text::style::{BAD, CAUTION, GOOD, STRONG, paint, unpainted};
use crate::report::text::{WIDTH, count, indent, plain_line, prose, stack};
use crate::verify::{Severity, Tally, Verification};

/// The verifications come in course order. Ends in a line end.
pub fn verifications(all: &[Verification]) -> String {
    let katas: Vec<_> = all.chunk_by(|a, b| a.kata == b.kata).collect();
    let mut text = String::new();
    for kata in &katas {
        let details = indent(&details(kata), 2);
        let gap = if details.is_empty() { "\n" } else { "\n\n" };
        let mutants = share_caught(kata).filter(|_| katas.len() > 1).map(|share| indent(&share, 2));
        text += &(stack([heading(kata), mutants.unwrap_or_default(), details], "\n") + gap);
    }
    let missing = all.iter().filter(|one| one.is_skipped());
    let missing: IndexSet<_> =
        missing.filter_map(|one| Some(skipped(one.language, one.obstacle.as_ref()?))).collect();
    let mutants =
        share_caught(all).map(|share| prose(&format!("{share}."), WIDTH) + "\n").unwrap_or_default();
    format!("{}\n\n{}{mutants}{}\n", text.trim_end(), String::from_iter(missing), totals(&katas, all))
}

/// Ends in a line end.
pub fn skipped(language: Language, missing: &GradeError) -> String {
    format!("{language} is not verified: {}\n", plain_line(&words::obstacle(missing)))
}

/// All that there is to say of one kata in one language, without paint.
pub fn verification(one: &Verification) -> String {
    let missing = one.obstacle.as_ref().filter(|_| one.is_skipped()).map(words::obstacle);
    unpainted(&stack([details(std::slice::from_ref(one))].into_iter().chain(missing), "\n\n"))
}

fn is_faulty(kata: &[Verification]) -> bool {
    kata.iter().any(|one| one.has(Severity::Error))
}

fn heading(kata: &[Verification]) -> String {
    let (style, tag) = match kata {
        _ if is_faulty(kata) => (BAD, "FAIL"),
        _ if kata.iter().any(Verification::is_undecided) => (CAUTION, "ERROR"),
        _ if kata.iter().all(Verification::is_skipped) => (CAUTION, "SKIP"),
        _ => (GOOD, "PASS"),
    };
    let language =
        |one: &Verification| format!("{}{}", one.language, if one.is_skipped() { " skipped" } else { "" });
    let languages = stack(kata.iter().map(language), ", ");
    format!("{} {} ({languages})", paint(style, tag), paint(STRONG, plain_line(&kata[0].kata)))
}

/// What several languages found is said once.
fn details(kata: &[Verification]) -> String {
    let findings = kata.iter().flat_map(|one| &one.findings).map(finding);
    let undecided = kata.iter().filter(|one| one.is_undecided()).filter_map(|one| one.obstacle.as_ref());
    let undecided = undecided.map(|cause: &GradeError| obstacle(cause).trim_end().to_owned());
    stack(findings.chain(undecided).collect::<IndexSet<_>>(), "\n\n")
}

fn totals(katas: &[&[Verification]], all: &[Verification]) -> String {
    let faulty = katas.iter().filter(|kata| is_faulty(kata)).count();
    let sound = katas.iter().filter(|kata| kata.iter().all(Verification::is_sound)).count();
    let counts = [
        (GOOD, sound, "sound"),
        (BAD, faulty, "with faults"),
        (CAUTION, katas.len() - sound - faulty, "not fully verified"),
    ];
    let counts = counts.into_iter().filter(|(_, number, _)| *number > 0);
    let counts = stack(counts.map(|(style, number, word)| paint(style, format!("{number} {word}"))), ", ");
    let warnings = all.iter().flat_map(|one| &one.findings).filter(|one| one.severity() == Severity::Warning);
    let warnings: IndexSet<_> = warnings.map(finding).collect();
    let warnings = Some(warnings.len()).filter(|number| *number > 0).map(|number| count(number, "warning"));
    stack([format!("{}: {counts}", count(katas.len(), "kata"))].into_iter().chain(warnings), "; ") + "."
}

/// The share leaves out mutants that may be as right as the reference.
fn share_caught(all: &[Verification]) -> Option<String> {
    let Tally { caught, missed, alike } = all.iter().filter_map(|one| one.mutants).reduce(|a, b| Tally {
        caught: a.caught + b.caught,
        missed: a.missed + b.missed,
        alike: a.alike + b.alike,
    })?;
    let wrong = caught + missed;
    let share = (100 * caught).checked_div(wrong).map(|percent| format!(" ({percent}%)")).unwrap_or_default();
    let others =
        if alike == 0 { String::new() } else { format!(", {alike} more not told from the reference") };
    Some(format!("{caught} of {} caught{share}{others}", count(wrong, "mutant")))
}
