//! Suspects classic errors in Haskell. No type error is recognised by GHC's wording, which changes.

mod actions;
mod clauses;
mod code;
mod layout;
mod lists;

use super::facts::lexer::lex;
use super::facts::syntax::Syntax;
use crate::language::notes::{Suspicion, Symptoms, nearest_first};
use code::Code;

pub fn suspicions(source: &str, symptoms: &Symptoms) -> Vec<Suspicion> {
    let mut found = layout::suspicions(source, &lex(source).tokens, symptoms);
    if let Ok(syntax) = Syntax::parse(source) {
        let code = Code::new(source, &syntax, symptoms);
        let mut slips = clauses::misspelt(&code);
        // A shortcut: none of these repairs brings a name into scope.
        if !symptoms.errors().iter().any(|error| error.summary.contains("ot in scope")) {
            slips.extend(clauses::list_patterns(&code));
            slips.extend(lists::suspicions(&code));
            slips.extend(actions::suspicions(&code));
            slips.extend(clauses::no_empty_clause(&code));
        }
        nearest_first(&mut slips, symptoms);
        found.extend(slips);
    }
    found.extend(symptoms.crashes().filter_map(|(message, line)| telling_crash(message, line)));
    found
}

fn telling_crash(message: &str, line: Option<usize>) -> Option<Suspicion> {
    const NEED_AN_ITEM: [&str; 8] =
        ["head", "tail", "last", "init", "maximum", "minimum", "foldr1", "foldl1"];
    match message {
        "todo" => Some(Suspicion::new("todo-left", line, &["error \"todo\""])),
        "Prelude.undefined" if line.is_some() => Some(Suspicion::new("todo-left", line, &["undefined"])),
        _ => {
            let function = message.strip_prefix("Prelude.")?.strip_suffix(": empty list")?;
            NEED_AN_ITEM.contains(&function).then(|| Suspicion::new("head-of-empty", line, &[function]))
        }
    }
}
