//! Names that GHC does not know: not imported, or misspelt.

use super::scene::{bytes, declarations};
use crate::language::haskell::diagnostics::FILE;
use crate::language::haskell::syntax::header::line_pragma;
use crate::language::haskell::syntax::lexer::{Kind, Token};
use crate::language::notes::misfit::is_alike;
use crate::language::notes::scene::Scene;
use crate::language::notes::{Proof, Suspicion, line_at, replace};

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

fn unknown(scene: &Scene) -> Option<&str> {
    Some(scene.blamed_code().trim_matches(['`', '(', ')'])).filter(|_| scene.said.contains("ot in scope"))
}

pub fn imports(source: &str, tokens: &[Token], scene: &Scene) -> Vec<Suspicion> {
    let all = declarations(tokens);
    let first = all.iter().find(|declaration| declaration[0].text != "module");
    let (Some(name), Some(first)) = (unknown(scene), first) else { return Vec::new() };
    let start = source[..first[0].offset].rfind('\n').map_or(0, |end| end + 1);
    let import = |module: &&str| {
        let margin = &source[start..first[0].offset];
        let text = format!("{margin}import {module}\n{}", line_pragma(line_at(source, start), FILE));
        Suspicion::new("missing-import", scene.line, &[name, module])
            .tested_by([replace(start..start, text)], Proof::Advances)
    };
    MODULES
        .iter()
        .filter(|_| name.len() > 1 && !scene.said.contains("bound elsewhere;"))
        .map(import)
        .collect()
}

pub fn misspellings(tokens: &[Token], scene: &Scene) -> Vec<Suspicion> {
    let Some(slip) = unknown(scene).filter(|name| name.starts_with(char::is_alphabetic)) else {
        return Vec::new();
    };
    let mut own: Vec<_> =
        tokens.iter().filter(|token| matches!(token.kind, Kind::Lower | Kind::Upper)).collect();
    own.sort_by_key(|token| scene.distance(&bytes(&[**token])));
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
            .filter(|token| token.text == slip && token.position.line == scene.line.unwrap_or_default());
        let key = if slip.eq_ignore_ascii_case(name) { "misspelt-name/case" } else { "misspelt-name" };
        // Any two short names are alike.
        let proof = if scene.said.contains("bound elsewhere;") {
            Proof::Passes
        } else if slip.len() < 6 {
            Proof::Helps
        } else {
            Proof::Compiles
        };
        Suspicion::new(key, scene.line, &[slip, name])
            .tested_by(uses.map(|token| replace(bytes(&[*token]), *name)), proof)
    };
    alike.iter().take(MOST_SPELLINGS).map(respell).collect()
}
