//! Suspects classic errors in Haskell from the shape of the code, without GHC's wording.

mod actions;
pub mod clauses;
pub mod code;
mod endless;
mod layout;
mod lists;
mod unmatched;

use crate::language::haskell::syntax::lexer::lex;
use crate::language::notes::clues::Stage;
use crate::language::notes::{Suspicion, Symptoms, nearest_first};
use code::Code;

/// `code` is `None` if the source cannot be parsed.
pub fn suspicions(source: &str, code: Option<&Code>, symptoms: &Symptoms) -> Vec<Suspicion> {
    let mut found = layout::suspicions(source, &lex(source).tokens, symptoms);
    if let Some(code) = code {
        let mut slips = clauses::misspelt(code);
        if symptoms.stage() >= Stage::Types {
            slips.extend(endless::suspicions(code));
            slips.extend(clauses::list_patterns(code));
            slips.extend(lists::suspicions(code));
            slips.extend(actions::suspicions(code));
            slips.extend(unmatched::suspicions(code));
        }
        nearest_first(&mut slips, symptoms);
        found.extend(
            slips.into_iter().chain(clauses::name_as_test(code).or_else(|| clauses::small_constructor(code))),
        );
    }
    found
}
