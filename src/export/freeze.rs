//! Turns a kata into one that grades with no reference, mistakes' source or hidden case.

use crate::course::{
    COURSE_FILE, Case, Check, FileDiagnostic, KATA_FILE, Kata, KnownMistake, LARGEST_SPEC_MB,
};
use crate::grade::outcome::{GradeError, Verdict};
use crate::grade::{Grader, KataSources};
use crate::language::Session;
use crate::language_id::Language;
use crate::value::Value;

pub struct Frozen {
    pub kata: Kata,
    pub mistakes: Vec<KnownMistake>,
}

/// `None` if nothing of the kata is left for `languages`.
pub fn freeze(
    grader: &Grader,
    kata: &Kata,
    languages: &[Language],
    warnings: &mut Vec<FileDiagnostic>,
) -> Result<Option<Frozen>, GradeError> {
    let kata_sources = KataSources::read(kata)?;
    // Learners must get the versions that they are graded with.
    grader.pin_crates(&kata.build)?;
    let (mut checks, mut all_hidden) = (Vec::new(), Vec::new());
    for (index, check) in kata.checks.iter().enumerate() {
        let mut check = check.clone();
        check.calls.retain(|language, _| languages.contains(language));
        check.cases.retain(|case| !case.hidden);
        if !check.calls.is_empty() {
            check.cases.extend(generated(grader, &kata_sources, index, &check)?);
            let is_visible = !check.cases.is_empty() || check.selection().is_some();
            if is_visible { checks.push(check) } else { all_hidden.push(check) }
        }
    }
    let frozen = kata.with_fixed_cases(checks)?;
    if frozen.checks.is_empty() {
        let message = "every case is hidden, so the kata is left out of the copy";
        warnings.extend(all_hidden.first().map(|_| in_spec(kata, message, "give it a visible case")));
        return Ok(None);
    }
    confirm_starters_are_no_answers(&kata_sources, &frozen)?;
    if frozen.spec.len() as u64 > LARGEST_SPEC_MB << 20 {
        let message =
            format!("with its generated cases, the spec would be over the limit of {LARGEST_SPEC_MB} MB");
        return Err(in_spec(kata, message, "lower the `count` or the lengths in `generate`").into());
    }
    if !all_hidden.is_empty() {
        confirm_rules_can_be_kept(grader, &frozen)?;
    }
    warnings.extend(all_hidden.iter().map(|check| {
        let message =
            format!("every case of the check `{}` is hidden, so it is left out of the copy", check.name);
        in_spec(kata, message, "give it a visible case if learners should know of it")
    }));
    Ok(Some(Frozen { mistakes: mistakes(grader, &kata_sources, &frozen, warnings)?, kata: frozen }))
}

/// One list of cases serves every language, so any language that can be run here may answer.
fn generated(
    grader: &Grader,
    kata_sources: &KataSources,
    index: usize,
    check: &Check,
) -> Result<Vec<Case>, GradeError> {
    let kata = kata_sources.kata;
    if check.generate.is_none() {
        return Ok(Vec::new());
    }
    let mut suites = check.calls.keys().map(|language| grader.suite(kata_sources, *language));
    let Some(first) = suites.next() else { return Ok(Vec::new()) };
    let suite = match first {
        Err(missing @ GradeError::NoToolchain { .. }) => suites.next().unwrap_or(Err(missing))?,
        first => first?,
    };
    if suites.flatten().any(|other| suite.first_difference(&other, &kata.checks).is_some()) {
        let message = "the references disagree on a generated input";
        return Err(in_spec(kata, message, "`grader verify` shows the input and both answers").into());
    }
    let made = suite.generated(index).map(|trial| &trial.case).filter(|case| !check.cases.contains(case));
    let cases: Vec<_> = made.cloned().collect();
    let is_writable = |answer: &Value| {
        answer
            .to_toml()
            .zip(check.returns.as_ref())
            .is_some_and(|(toml, kind)| Value::from_toml(&toml, kind).is_ok())
    };
    if !cases.iter().flat_map(|case| &case.expected).all(is_writable) {
        let message =
            format!("an answer in the check `{}` has an integer that its type cannot hold", check.name);
        return Err(in_spec(kata, message, "bound the inputs, or use a wider type, such as `bigint`").into());
    }
    Ok(cases)
}

/// A starter is often made from a copy of the reference.
fn confirm_starters_are_no_answers(kata_sources: &KataSources, frozen: &Kata) -> Result<(), FileDiagnostic> {
    for &language in frozen.tracks.keys() {
        let reference = kata_sources.sources(language).reference.as_ref();
        if reference.is_some_and(|reference| kata_sources.is_starter(language, reference)) {
            let message = "the starter is the same as the reference, so the copy would give the answer away";
            return Err(FileDiagnostic::new(frozen.starter(language), message, "take the answer out of it"));
        }
    }
    Ok(())
}

/// A `uses` rule counts only code that the calls reach, and some calls have gone.
fn confirm_rules_can_be_kept(grader: &Grader, frozen: &Kata) -> Result<(), FileDiagnostic> {
    let kata_sources = KataSources::read(frozen)?;
    for &language in frozen.tracks.keys() {
        let Some(reference) = &kata_sources.sources(language).reference else { continue };
        if grader.grade_source(&kata_sources, language, reference, &Session::default()).verdict
            == Verdict::Rule
        {
            let message = format!(
                "without the checks whose cases are all hidden, the {language} reference breaks a rule"
            );
            return Err(in_spec(frozen, message, "give each of those checks a visible case"));
        }
    }
    Ok(())
}

fn mistakes(
    grader: &Grader,
    kata_sources: &KataSources,
    frozen: &Kata,
    warnings: &mut Vec<FileDiagnostic>,
) -> Result<Vec<KnownMistake>, GradeError> {
    let mut mistakes = Vec::<KnownMistake>::new();
    let is_exported = |language: &Language| frozen.tracks.contains_key(language);
    let (exported, others): (Vec<_>, Vec<_>) = Language::ALL.into_iter().partition(is_exported);
    for language in exported.into_iter().chain(others) {
        // A language with no mistakes of its own borrows another's.
        if !is_exported(&language) && !mistakes.is_empty() {
            break;
        }
        match grader.known_mistakes(kata_sources, language) {
            Ok(known) => mistakes.extend(known.iter().cloned()),
            Err(GradeError::NoToolchain { .. }) if !is_exported(&language) => {}
            Err(GradeError::NoToolchain { program, install }) => warnings.push(FileDiagnostic::new(
                COURSE_FILE,
                format!("`{program}` was not found, so the feedback of the {language} mistakes is left out"),
                format!("install it and export again: {install}"),
            )),
            Err(other) => return Err(other),
        }
    }
    Ok(mistakes)
}

fn in_spec(kata: &Kata, message: impl Into<String>, help: &str) -> FileDiagnostic {
    FileDiagnostic::new(kata.folder.join(KATA_FILE), message, help)
}
