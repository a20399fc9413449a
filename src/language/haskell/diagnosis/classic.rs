//! Suspects classic errors in Haskell from the shape of the code, without GHC's wording.

use super::actions;
use super::clauses;
use super::endless;
use super::layout;
use super::lists;
use super::unmatched;

use super::code::Code;
use crate::language::diagnosis::complaint::Stage;
use crate::language::diagnosis::{Candidate, Symptoms, nearest_first};
use crate::language::haskell::syntax::lexer::lex;

/// `code` is `None` if the source cannot be parsed.
pub fn candidates(source: &str, code: Option<&Code>, symptoms: &Symptoms) -> Vec<Candidate> {
    let mut found = layout::candidates(source, &lex(source).tokens, symptoms);
    if let Some(code) = code {
        let mut slips = clauses::misspelt(code);
        if symptoms.stage() >= Stage::Types {
            slips.extend(endless::candidates(code));
            slips.extend(clauses::list_patterns(code));
            slips.extend(lists::candidates(code));
            slips.extend(actions::candidates(code));
            slips.extend(unmatched::candidates(code));
        }
        nearest_first(&mut slips, symptoms);
        found.extend(
            slips.into_iter().chain(clauses::name_as_test(code).or_else(|| clauses::small_constructor(code))),
        );
    }
    found
}
