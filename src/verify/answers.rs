//! Grades a kata's reference and starter in one language.

use std::collections::BTreeSet;

use super::finding::{Fault, Finding, Role};
use super::subject::Subject;
use crate::grade::KataSources;
use crate::grade::outcome::{GradeError, Grading, Verdict};
use crate::language::UNDECLARED_PACKAGE;
use crate::language_id::Language;
use crate::source::Source;

pub fn reference(subject: &Subject) -> Result<Vec<Finding>, GradeError> {
    let (kata, language) = (subject.kata_sources.kata, subject.language);
    let file = kata.reference(language);
    let Some(source) = subject.reference() else {
        let has_other = Language::ALL.into_iter().any(|other| kata.reference(other).exists());
        return Ok(Vec::from_iter(has_other.then(|| Finding::new(file, Fault::NoOwnReference(language)))));
    };
    let gradings = match subject.grade_parts(source) {
        Err(fault @ GradeError::Course(_)) => vec![cause_in(subject, source)?.ok_or(fault)?],
        graded => graded?,
    };
    let messages = gradings.iter().flat_map(|grading| &grading.compiler);
    let undeclared = messages.filter(|message| message.code.as_deref() == Some(UNDECLARED_PACKAGE));
    let undeclared: BTreeSet<_> = undeclared.map(|message| message.summary.clone()).collect();
    let undeclared = undeclared.into_iter().map(|said| Finding::new(&file, Fault::UndeclaredPackage(said)));
    let finding = |grading: Grading| {
        let fault = match grading.verdict {
            Verdict::Pass => return None,
            Verdict::CompileError => Fault::DoesNotCompile(Role::Reference),
            _ => Fault::ReferenceFails,
        };
        Some(subject.shown(file.clone(), source, fault, grading))
    };
    Ok(without_repeats(gradings).filter_map(finding).chain(undeclared).collect())
}

/// A learner is told only that the reference is at fault. This is how, if a build or a listed case shows it.
fn cause_in(subject: &Subject, reference: &Source) -> Result<Option<Grading>, GradeError> {
    if let Some(failure) = subject.grader.compile_error(subject.kata_sources, subject.language, reference)? {
        return Ok(Some(failure));
    }
    let kata = subject.kata_sources.kata;
    let listed = kata.with_fixed_cases(kata.checks.clone())?;
    let kata_sources = KataSources::read(&listed)?;
    let grading = Subject { kata_sources: &kata_sources, ..*subject }.grade(reference)?;
    Ok(grading.cases.iter().any(|case| case.failed()).then(|| Grading { parts: Vec::new(), ..grading }))
}

pub fn starter(subject: &Subject) -> Result<Vec<Finding>, GradeError> {
    let Subject { grader, kata_sources, language, .. } = *subject;
    let file = kata_sources.kata.starter(language);
    let Some(source) = &kata_sources.sources(language).starter else {
        return Ok(vec![Finding::new(file, Fault::NoStarter(language))]);
    };
    let gradings = match subject.grade_parts(source) {
        Err(fault @ GradeError::Course(_)) => {
            vec![grader.compile_error(kata_sources, language, source)?.ok_or(fault)?]
        }
        graded => graded?,
    };
    let finding = |grading: Grading| match grading.verdict {
        Verdict::Pass => Some(Finding { part: grading.part, ..Finding::new(&file, Fault::StarterPasses) }),
        Verdict::CompileError if kata_sources.kata.starter_compiles => {
            Some(subject.shown(file.clone(), source, Fault::DoesNotCompile(Role::Starter), grading))
        }
        _ => None,
    };
    Ok(without_repeats(gradings).filter_map(finding).collect())
}

/// A compiler's error that stops several parts is shown with the first.
fn without_repeats(gradings: Vec<Grading>) -> impl Iterator<Item = Grading> {
    let mut seen = Vec::new();
    gradings.into_iter().filter(move |grading| {
        let failure = (grading.build_failure.clone(), grading.compiler.clone());
        let is_repeat = grading.verdict == Verdict::CompileError && seen.contains(&failure);
        seen.push(failure);
        !is_repeat
    })
}
