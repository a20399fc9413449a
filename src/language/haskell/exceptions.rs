//! Reads an exception's message: the learner's line behind it, and who wrote it.

use super::diagnostics::name_of;
use super::syntax::Syntax;
use crate::language::{Fault, placeholder};
use crate::source::{FileId, Source};

/// The message for a value that needs itself.
pub const LOOP: &str = "<<loop>>";

/// How the messages start that come from `undefined`, and from a method that an instance leaves out.
const STUBS: [&str; 2] = ["Prelude.undefined", "No instance nor default method"];

/// How GHC's own messages start that go on with a name or a piece of the solution.
const FAILED_MATCHES: [&str; 6] = [
    "Non-exhaustive patterns",
    "Non-exhaustive guards",
    "Irrefutable pattern failed",
    "No match in record selector",
    "Missing field in record construction",
    "user error (Pattern match failure",
];

/// See [`crate::language::Run::thrown`].
pub fn thrown(message: &str) -> Option<&str> {
    if STUBS.iter().any(|start| message.starts_with(start)) {
        return None;
    }
    Some(FAILED_MATCHES.into_iter().find(|start| message.starts_with(start)).unwrap_or(message))
}

pub fn without_backtrace(message: &str) -> &str {
    let starts =
        ["\nCallStack (from", "\nHasCallStack backtrace"].iter().filter_map(|start| message.find(start));
    message[..starts.min().unwrap_or(message.len())].trim_end()
}

pub fn locate(message: &str, source: &Source) -> Fault {
    let labels: Vec<_> =
        source.files().map(|(file, _)| (file, format!("{}:", name_of(source, file)))).collect();
    let first_named =
        labels.iter().filter_map(|(file, label)| Some((message.find(label)?, *file, label))).min();
    let named = first_named.and_then(|(start, file, label)| {
        let mut digits =
            message[start + label.len()..].trim_start_matches('(').split(|c: char| !c.is_ascii_digit());
        Some((file, digits.next()?.parse().ok()?))
    });
    let mut text = without_backtrace(message).to_owned();
    for (file, label) in labels.iter().rev() {
        // A failed match starts with its place, which the line now tells.
        let rest = text
            .strip_prefix(label)
            .and_then(|rest| rest.split_once(": "))
            .map_or(&text[..], |(_, rest)| rest);
        text = rest.replace(label, &format!("{}:", placeholder(*file)));
    }
    let place = named.or_else(|| only_line_that_calls(&text, source));
    Fault::Panic {
        message: text,
        file: place.map_or(FileId::ROOT, |(file, _)| file),
        line: place.map(|(_, line)| line),
    }
}

/// Most library errors name their function but not its caller. One mention of it settles the matter.
fn only_line_that_calls(message: &str, source: &Source) -> Option<(FileId, usize)> {
    let culprits = match message.split_once(": ") {
        Some((function, _)) => vec![function.rsplit('.').next()?],
        None if message == "divide by zero" => vec!["div", "mod", "quot", "rem", "divMod", "quotRem"],
        None => return None,
    };
    let mut places = Vec::new();
    for (file, text) in source.files() {
        let syntax = Syntax::of(text);
        let imports: Vec<_> = syntax.imports().iter().map(|import| import.line).collect();
        let lines = syntax
            .tokens
            .iter()
            .filter(|token| culprits.contains(&token.name))
            .map(|token| token.position.line);
        places.extend(lines.filter(|line| !imports.contains(line)).map(|line| (file, line)));
    }
    places.dedup();
    (places.len() == 1).then(|| places[0])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loop_is_known_with_a_backtrace_after_it() {
        let message = "<<loop>>\nCallStack (from its context):\nHasCallStack backtrace:\n";
        assert_eq!(without_backtrace(message), LOOP);
    }

    #[test]
    fn the_line_is_found_in_an_exceptions_context() {
        let message = "todo\nCallStack (from its context):\nHasCallStack backtrace:\n  \
            error, called at Solution.hs:3:9 in main:Solution\n";
        assert_eq!(
            locate(message, &Source::single("")),
            Fault::Panic { message: "todo".to_owned(), file: FileId::ROOT, line: Some(3) }
        );
    }
}
