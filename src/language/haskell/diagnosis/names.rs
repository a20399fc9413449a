//! Names that GHC does not know, or knows twice: not imported, misspelt, or taken from the library.

use super::RULES;
use super::context::declarations;
use crate::language::diagnosis::misfit::is_alike;
use crate::language::diagnosis::{Candidate, Circumstance, Proof, RepairContext, replace};
use crate::language::haskell::syntax::lexer::{Kind, Token};

/// Where beginners' missing names live.
const MODULES: &str = "Data.List Data.Char Data.Maybe Control.Monad Data.Either Data.Ord Data.Function Text.Read \
    System.IO System.Environment Control.Applicative Data.Tuple";
/// The same for names that are written with a qualifier.
const QUALIFIED_MODULES: &str = "Data.Map Data.Set Data.List Data.Char Data.Text";
const PRELUDE: &str = include_str!("../prelude.txt");
const MOST_SPELLINGS: usize = 4;

pub fn imports(tokens: &[Token], context: &RepairContext) -> Vec<Candidate> {
    let Some(first) = declarations(tokens).into_iter().find(|it| it[0].text != "module") else {
        return Vec::new();
    };
    let name = context.blamed_code().trim_matches(['`', '(', ')']);
    // On the same line, so that the others keep their numbers.
    let with = |import: &str| [replace(first[0].offset..first[0].offset, format!("{import}; "))];
    let note = |key, word: &str| RULES.note(key, context.line, &[name, word]);
    let mut found = Vec::new();
    match context.complaint.kind.as_str() {
        "unknown-name"
            if name.len() > 1 && !context.circumstances.contains(&Circumstance::BoundElsewhere) =>
        {
            for module in MODULES.split(' ') {
                found.push(
                    note("missing-import", module)
                        .tested_by(with(&format!("import {module}")), Proof::Advances),
                );
            }
        }
        "unknown-qualifier" => {
            let qualifier = name.rsplit_once('.').map_or(name, |(qualifier, _)| qualifier);
            for module in QUALIFIED_MODULES.split(' ') {
                let import = format!("import qualified {module} as {qualifier}");
                found.push(
                    note("missing-import/qualified", &import).tested_by(with(&import), Proof::Compiles),
                );
            }
        }
        "ambiguous-name" if declarations(tokens).iter().any(|it| it[0].text == name) => {
            let hidden = with(&format!("import Prelude hiding ({name})"));
            found.push(note("name-clash/own", "").tested_by(hidden, Proof::Advances));
        }
        _ => {}
    }
    found
}

pub fn misspellings(tokens: &[Token], context: &RepairContext) -> Vec<Candidate> {
    let slip = context.blamed_code().trim_matches('`');
    if context.complaint.kind != "unknown-name" || !slip.starts_with(char::is_alphabetic) {
        return Vec::new();
    }
    let mut own: Vec<_> =
        tokens.iter().filter(|token| matches!(token.kind, Kind::Lower | Kind::Upper)).collect();
    own.sort_by_key(|token| context.distance(&token.bytes()));
    let mut alike = Vec::new();
    for name in own.iter().map(|token| token.text).chain(PRELUDE.split_ascii_whitespace()) {
        if is_alike(slip, name) && name.starts_with(char::is_alphabetic) && !alike.contains(&name) {
            alike.push(name);
        }
    }
    alike.sort_by_key(|name| strsim::damerau_levenshtein(&slip.to_lowercase(), &name.to_lowercase()));
    let respell = |name: &&str| {
        let uses =
            tokens.iter().filter(|token| token.text == slip && Some(token.position.line) == context.line);
        let is_case = slip.eq_ignore_ascii_case(name);
        // Any two short names are alike.
        let proof = if context.circumstances.contains(&Circumstance::BoundElsewhere) {
            Proof::Passes
        } else if slip.len() < 6 && !(is_case && slip.len() > 3) {
            Proof::Helps
        } else {
            Proof::Compiles
        };
        let note = RULES.note(
            if is_case { "misspelt-name/case" } else { "misspelt-name" },
            context.line,
            &[slip, name],
        );
        note.tested_by(uses.map(|token| replace(token.bytes(), *name)), proof)
    };
    alike.iter().take(MOST_SPELLINGS).map(respell).collect()
}
