//! Finds the learner's line behind an exception.

use super::diagnostics::FILE;
use crate::language::haskell::syntax::lexer::lex;
use crate::language::{Fault, SOLUTION_FILE};
use crate::source::FileId;

pub fn locate(message: &str, source: &str) -> Fault {
    let place = format!("{FILE}:");
    let named_line = message.split_once(&place).and_then(|(_, rest)| {
        rest.trim_start_matches('(').split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
    });
    let stack = ["\nCallStack (from", "\nHasCallStack backtrace"]
        .iter()
        .filter_map(|start| message.find(start))
        .min();
    let text = message[..stack.unwrap_or(message.len())].trim_end();
    // A failed match starts with its place, which the line now tells.
    let text =
        text.strip_prefix(&place).and_then(|rest| rest.split_once(": ")).map_or(text, |(_, rest)| rest);
    Fault::Panic {
        file: FileId::ROOT,
        message: text.replace(&place, &format!("{SOLUTION_FILE}:")),
        line: named_line.or_else(|| only_line_that_calls(text, source)),
    }
}

/// Most library errors name their function but not its caller. One mention of it settles the matter.
fn only_line_that_calls(message: &str, source: &str) -> Option<usize> {
    let culprits = match message.split_once(": ") {
        Some((function, _)) => vec![function.rsplit('.').next()?],
        None if message == "divide by zero" => vec!["div", "mod", "quot", "rem", "divMod", "quotRem"],
        None => return None,
    };
    let imports: Vec<_> = source.lines().map(|line| line.starts_with("import")).collect();
    let mentions = lex(source).tokens.into_iter().filter(|token| culprits.contains(&token.name));
    let mut lines: Vec<_> =
        mentions.map(|token| token.position.line).filter(|line| !imports[line - 1]).collect();
    lines.dedup();
    (lines.len() == 1).then(|| lines[0])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_is_found_in_an_exceptions_context() {
        let message = "todo\nCallStack (from its context):\nHasCallStack backtrace:\n  \
            error, called at Solution.hs:3:9 in main:Solution\n";
        assert_eq!(
            locate(message, ""),
            Fault::Panic { message: "todo".to_owned(), file: FileId::ROOT, line: Some(3) }
        );
    }
}
