//! Which of the solution's functions a check's call names.

use std::collections::BTreeSet;

use super::subject::Subject;
use crate::grade::outcome::GradeError;
use crate::language::frontend;
use crate::source::Source;

pub fn words(code: &str) -> impl Iterator<Item = &str> {
    let parts = code.split(|c: char| !(c.is_alphanumeric() || matches!(c, '_' | '\'')));
    parts.filter(|word| !word.is_empty())
}

/// For each check. It is empty where the call goes through support code, or is in another language.
pub fn functions_called<'a>(subject: &Subject<'a>) -> Result<Vec<BTreeSet<&'a str>>, GradeError> {
    let model = subject.reference().or(subject.kata_sources.sources(subject.language).starter.as_ref());
    let checks = &subject.kata_sources.kata.checks;
    let calls = || checks.iter().map(|check| check.calls.get(&subject.language).map_or("", String::as_str));
    let defined = frontend(subject.language)
        .functions_among(model.map_or("", Source::root), calls().flat_map(words).collect());
    Ok(calls().map(|call| words(call).filter(|word| defined.contains(word)).collect()).collect())
}
