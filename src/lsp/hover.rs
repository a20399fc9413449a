//! Tells whether a name is one of a task's functions, and of which task.

use crate::course::read_optional;
use crate::language::frontend;
use crate::parallel::isolated;
use crate::workspace::Stage;

/// A task's functions are those of its starter, and those of `text` that the kata calls. In a sheet, the stage
/// that is returned is at the part that calls the function.
pub fn task_of<'a>(name: &str, text: &str, current: &Stage<'a>) -> Option<Stage<'a>> {
    let (&Stage { kata, language, .. }, frontend) = (current, frontend(current.language));
    let defines_it = |text: &str| !frontend.functions_among(text, vec![name]).is_empty();
    let calls_it = |stage: &Stage| stage.calls().any(|call| frontend.mentioned(call).contains(name));
    let at = |part| Stage { kata, language, part, passed: current.passed.clone() };
    let starter = read_optional(&kata.starter(language)).ok().flatten().unwrap_or_default();
    let find = || {
        let mut stages = kata.sheet_parts(language).map(|(part, _)| at(Some(part))).chain([at(None)]);
        match stages.find(calls_it) {
            Some(caller) if defines_it(text) || defines_it(&starter) => Some(caller),
            _ => defines_it(&starter).then(|| at(None)),
        }
    };
    isolated(find).ok().flatten()
}
