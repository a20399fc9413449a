//! Notices a kata that expects solutions to use a type of its support file, which they cannot see.

use super::KataSources;
use crate::course::{FileDiagnostic, GIVEN_FOLDER};
use crate::language::{CompilerMessage, Job, Kind, words};

/// `messages` are those that the job's source was rejected with.
pub fn confirm_types_are_in_reach(
    kata_sources: &KataSources,
    job: &Job,
    messages: &[CompilerMessage],
) -> Result<(), FileDiagnostic> {
    let Some(support) = job.support else { return Ok(()) };
    let not_found = messages.iter().filter(|message| {
        ["in scope", "in this scope", "undeclared", "unresolved"]
            .iter()
            .any(|sign| message.summary.contains(sign))
    });
    let missed: Vec<_> = not_found
        .flat_map(|message| words(message.summary.split(" :: ").next().unwrap_or_default()))
        .collect();
    let frontend = job.frontend();
    // A model that defines the type, or does without it, shows that a solution can too.
    let is_expected = |name: &String| {
        job.model.is_none_or(|model| {
            let is_defined = frontend.declarations(model).iter().any(|own| own.type_names.contains(name));
            frontend.mentioned(model).contains(name) && !is_defined
        })
    };
    for declaration in frontend.declarations(support).into_iter().filter(|found| found.kind == Kind::Type) {
        if let Some(name) =
            declaration.type_names.iter().find(|name| missed.contains(name) && is_expected(name))
        {
            let message = format!(
                "solutions need the type `{name}`, but cannot see the support file: it belongs in {GIVEN_FOLDER}/"
            );
            let help = format!(
                "move it to a module in the kata's {GIVEN_FOLDER}/ folder, and import that in the starter"
            );
            return Err(FileDiagnostic::new(kata_sources.kata.support(job.language), message, help)
                .at(support, declaration.bytes));
        }
    }
    Ok(())
}
