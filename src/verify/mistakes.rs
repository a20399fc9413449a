//! Checks that each known mistake is caught, and that its feedback can be given.

use super::finding::{Fault, Finding, Role};
use super::subject::Subject;
use crate::course::{Behaviour, Check, Kata, MistakeFile};
use crate::grade::outcome::{GradeError, Verdict};
use crate::grade::{fails_for_sure, is_alike, is_telling};

pub fn findings(subject: &Subject) -> Result<Vec<Finding>, GradeError> {
    let kata = subject.kata_sources.kata;
    let files = kata.mistakes(subject.language)?;
    let known = subject.grader.known_mistakes(subject.kata_sources, subject.language)?;
    let mut findings = Vec::new();
    let mut earlier: Vec<(&MistakeFile, Behaviour)> = Vec::new();
    for file in &files {
        if file.feedback.is_empty() {
            findings.push(Finding::new(&file.path, Fault::NoFeedback));
        }
        let behaviour = known.iter().find(|known| known.name == file.name).map(|known| &known.behaviour);
        let mut telling = behaviour.map(|behaviour| by_part(kata, behaviour)).unwrap_or_default();
        telling.retain(|(_, behaviour)| is_telling(behaviour));
        // A behaviour leaves out the hidden cases, and is taken under a shorter time limit.
        if !telling.iter().any(|(_, behaviour)| fails_for_sure(behaviour)) {
            findings.extend(escape(subject, file, !telling.is_empty())?);
        }
        for (part, behaviour) in telling {
            let twin = earlier.iter().find(|(other, theirs)| {
                other.feedback != file.feedback
                    && (is_alike(&behaviour, theirs) || is_alike(theirs, &behaviour))
            });
            let fault = twin.map(|(other, _)| Fault::BehavesLike(other.path.clone()));
            findings.extend(fault.map(|fault| Finding { part, ..Finding::new(&file.path, fault) }));
            earlier.push((file, behaviour));
        }
    }
    Ok(findings)
}

/// Each part of a sheet gets its feedback on its own.
fn by_part(kata: &Kata, behaviour: &Behaviour) -> Vec<(Option<String>, Behaviour)> {
    if !kata.is_sheet {
        return vec![(None, behaviour.clone())];
    }
    let of_checks = |checks: &[Check]| {
        let own = checks.iter().filter_map(|check| behaviour.get_key_value(&check.name));
        own.map(|(check, words)| (check.clone(), words.clone())).collect()
    };
    kata.parts
        .iter()
        .map(|part| (Some(part.name.clone()), of_checks(&kata.checks[part.checks.clone()])))
        .collect()
}

/// How the mistake gets past the cases or past recognition, if it does.
fn escape(
    subject: &Subject,
    MistakeFile { path, source, .. }: &MistakeFile,
    is_recognised: bool,
) -> Result<Option<Finding>, GradeError> {
    let source = &subject.kata_sources.like_reference(subject.language, source);
    let mut gradings = subject.grade_parts(source)?;
    gradings.retain(|grading| !matches!(grading.verdict, Verdict::Pass | Verdict::Rule));
    if let Some(unbuilt) = gradings.iter().find(|grading| grading.verdict == Verdict::CompileError) {
        return Ok(Some(subject.shown(
            path.clone(),
            source,
            Fault::DoesNotCompile(Role::Mistake),
            unbuilt.clone(),
        )));
    }
    let hidden =
        gradings.iter().find(|grading| grading.cases.iter().all(|case| case.hidden || !case.failed()));
    let (fault, grading) = match (hidden, gradings.first()) {
        (_, None) => (Fault::NotCaught, None),
        (Some(_), _) => (Fault::CaughtOnlyHidden, hidden),
        _ if is_recognised => return Ok(None),
        (None, first) => (Fault::NeverAnswers, first),
    };
    Ok(Some(Finding { part: grading.and_then(|grading| grading.part.clone()), ..Finding::new(path, fault) }))
}
