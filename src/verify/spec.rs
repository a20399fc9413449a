//! The checks that need no compiler.

use super::finding::{Fault, Finding};
use crate::course::{Case, Check, KATA_FILE, Kata, read_optional};
use crate::language_id::Language;

pub fn findings(kata: &Kata) -> Vec<Finding> {
    let mut findings = Vec::new();
    match read_optional(&kata.task()) {
        Ok(Some(text)) if !text.trim().is_empty() => {}
        Ok(_) => findings.push(Finding::new(kata.task(), Fault::NoTask)),
        Err(problem) => findings.push(Finding::reported(problem)),
    }
    for (index, check) in kata.checks.iter().enumerate().filter(|(_, check)| check.generate.is_some()) {
        if check.cases.iter().any(|case| case.stdin.is_some()) {
            let fault = Fault::GeneratedWithoutStdin { check: check.name.clone() };
            findings.push(Finding::at_check(kata, index, fault));
        }
        if check.cases.iter().any(|case| has_several_answers(check, case)) {
            let fault = Fault::SeveralAnswers { check: check.name.clone() };
            findings.push(Finding::new(kata.folder.join(KATA_FILE), fault));
        }
    }
    if !Language::ALL.into_iter().any(|language| kata.reference(language).exists()) {
        let language = kata.tracks.keys().next().copied().unwrap_or(Language::ALL[0]);
        findings.push(Finding::new(kata.reference(language), Fault::NoReference));
    }
    findings
}

pub fn has_several_answers(check: &Check, case: &Case) -> bool {
    case.expected.iter().any(|answer| !check.comparison.accepts(&case.expected[0], answer))
}
