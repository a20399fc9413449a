//! Names that GHC does not know: not imported, or misspelt.

use super::context::{bytes, declarations};
use crate::language::diagnosis::context::RepairContext;
use crate::language::diagnosis::misfit::is_alike;
use crate::language::diagnosis::{Candidate, Proof, line_at, replace};
use crate::language::haskell::diagnostics::FILE;
use crate::language::haskell::syntax::header::line_pragma;
use crate::language::haskell::syntax::lexer::{Kind, Token};

/// Where beginners' missing names live.
const MODULES: [&str; 12] = [
    "Data.List",
    "Data.Char",
    "Data.Maybe",
    "Control.Monad",
    "Data.Either",
    "Data.Ord",
    "Data.Function",
    "Text.Read",
    "System.IO",
    "System.Environment",
    "Control.Applicative",
    "Data.Tuple",
];
const PRELUDE: &str = include_str!("../prelude.txt");
const MOST_SPELLINGS: usize = 4;

fn unknown(context: &RepairContext) -> Option<&str> {
    Some(context.blamed_code().trim_matches(['`', '(', ')']))
        .filter(|_| context.message.contains("ot in scope"))
}

pub fn imports(source: &str, tokens: &[Token], context: &RepairContext) -> Vec<Candidate> {
    let all = declarations(tokens);
    let first = all.iter().find(|declaration| declaration[0].text != "module");
    let (Some(name), Some(first)) = (unknown(context), first) else { return Vec::new() };
    let start = source[..first[0].offset].rfind('\n').map_or(0, |end| end + 1);
    let import = |module: &&str| {
        let margin = &source[start..first[0].offset];
        let text = format!("{margin}import {module}\n{}", line_pragma(line_at(source, start), FILE));
        Candidate::new("missing-import", context.line, &[name, module])
            .tested_by([replace(start..start, text)], Proof::Advances)
    };
    MODULES
        .iter()
        .filter(|_| name.len() > 1 && !context.message.contains("bound elsewhere;"))
        .map(import)
        .collect()
}

pub fn misspellings(tokens: &[Token], context: &RepairContext) -> Vec<Candidate> {
    let Some(slip) = unknown(context).filter(|name| name.starts_with(char::is_alphabetic)) else {
        return Vec::new();
    };
    let mut own: Vec<_> =
        tokens.iter().filter(|token| matches!(token.kind, Kind::Lower | Kind::Upper)).collect();
    own.sort_by_key(|token| context.distance(&bytes(&[**token])));
    let mut alike = Vec::new();
    for name in own.iter().map(|token| token.text).chain(PRELUDE.split_ascii_whitespace()) {
        if is_alike(slip, name) && name.starts_with(char::is_alphabetic) && !alike.contains(&name) {
            alike.push(name);
        }
    }
    alike.sort_by_key(|name| strsim::damerau_levenshtein(&slip.to_lowercase(), &name.to_lowercase()));
    let respell = |name: &&str| {
        let uses = tokens
            .iter()
            .filter(|token| token.text == slip && token.position.line == context.line.unwrap_or_default());
        let key = if slip.eq_ignore_ascii_case(name) { "misspelt-name/case" } else { "misspelt-name" };
        // Any two short names are alike.
        let proof = if context.message.contains("bound elsewhere;") {
            Proof::Passes
        } else if slip.len() < 6 {
            Proof::Helps
        } else {
            Proof::Compiles
        };
        Candidate::new(key, context.line, &[slip, name])
            .tested_by(uses.map(|token| replace(bytes(&[*token]), *name)), proof)
    };
    alike.iter().take(MOST_SPELLINGS).map(respell).collect()
}
