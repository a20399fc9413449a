//! The library's names that a module's export list hands on as its own.

use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::{Kind, Token};

pub struct Reexport<'a> {
    /// As an export list spells it.
    pub entry: String,
    /// The names that it stands for. `None` if they are not spelt out, as in `module Data.List`.
    pub names: Option<Vec<Token<'a>>>,
}

/// `is_own` tells the names that the module defines.
pub fn of<'a>(syntax: &Syntax<'a>, is_own: impl Fn(&str) -> bool) -> Vec<Reexport<'a>> {
    let (header, tokens) = (syntax.header(), &syntax.tokens);
    let is_name = |token: &&Token| token.kind != Kind::Punctuation;
    let read = |entry: Vec<Token<'a>>| {
        let mut names: Vec<_> = entry.iter().filter(is_name).copied().collect();
        let is_open = match &names[..] {
            [keyword, module] if keyword.text == "module" => {
                let mut meant = syntax.imports();
                meant.retain(|import| import.qualifier == module.text);
                let is_listed =
                    |token: &&Token| meant.iter().any(|import| import.listed.contains(token.text));
                let is_open = meant.first()?.listed.is_empty() || meant.len() > 1;
                names = tokens.iter().filter(is_name).filter(is_listed).copied().collect();
                is_open
            }
            [first, ..] if !first.qualifier.is_empty() || !is_own(first.name) => false,
            _ => return None,
        };
        let entry = entry.iter().map(|token| token.text).collect::<Vec<_>>().join(" ");
        let is_spelt_out = !is_open && names.iter().all(|token| token.text != "..");
        Some(Reexport { entry, names: is_spelt_out.then_some(names) })
    };
    header.exports(tokens).into_iter().filter_map(read).collect()
}
