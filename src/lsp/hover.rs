//! Tells whether a name is one of a task's functions, and of which task.

use crate::course::read_optional;
use crate::language::{frontend, words};
use crate::parallel::isolated;
use crate::workspace::Stage;

/// A task's functions are those of its starter, and those of `text` that the kata calls. In a sheet, the stage
/// that is returned is at the part that calls the function.
pub fn task_of<'a>(name: &str, text: &str, current: Stage<'a>) -> Option<Stage<'a>> {
    let Stage { kata, language, .. } = current;
    let is_defined_in = |text: &str| {
        isolated(|| !frontend(language).functions_among(text, vec![name]).is_empty()).unwrap_or(false)
    };
    let calls_it = |stage: &Stage| stage.calls().any(|call| words(call).contains(name));
    let at = |part| Stage { kata, language, part, passed: current.passed.clone() };
    let mut parts = kata.sheet_parts(language).map(|(part, _)| at(Some(part))).chain([at(None)]);
    let caller = parts.find(calls_it);
    let is_in_starter =
        read_optional(&kata.starter(language)).ok().flatten().is_some_and(|it| is_defined_in(&it));
    match caller {
        Some(caller) if is_in_starter || is_defined_in(text) => Some(caller),
        _ => is_in_starter.then(|| at(None)),
    }
}
