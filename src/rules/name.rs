//! The name of a library function, method, operator or macro, as a rule spells it.

use std::fmt;

use super::facts::LibraryUse;
use crate::language_id::Language;

const RUST_OPERATORS: [&str; 30] = [
    "+", "-", "*", "/", "%", "^", "!", "&", "|", "&&", "||", "<<", ">>", "+=", "-=", "*=", "/=", "%=", "^=",
    "&=", "|=", "<<=", ">>=", "==", "!=", "<", ">", "<=", ">=", "?",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LibraryName {
    spelling: String,
    /// With its separator: `Data.List.`, `Iterator::`, or empty.
    qualifier: String,
    name: String,
}

impl LibraryName {
    pub(super) fn parse(spelling: &str) -> Option<LibraryName> {
        let enclosed = |open, close| spelling.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        let bare =
            enclosed('(', ')').or(enclosed('`', '`')).or(spelling.strip_suffix("()")).unwrap_or(spelling);
        let bare = bare.strip_prefix('.').filter(|method| is_identifier(method)).unwrap_or(bare);
        let mut name = bare;
        while let Some(rest) = without_first_qualifier(name) {
            name = rest;
        }
        let qualifier = bare[..bare.len() - name.len()].to_owned();
        let name = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(name);
        let valid = is_operator(name) || is_identifier(name.strip_suffix('!').unwrap_or(name));
        valid.then(|| LibraryName { spelling: spelling.to_owned(), qualifier, name: name.to_owned() })
    }

    /// Without qualifier or brackets.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn is_qualified(&self) -> bool {
        !self.qualifier.is_empty()
    }

    /// Whether the language could have an item that is spelt like this.
    pub(super) fn fits(&self, language: Language) -> bool {
        let operator = is_operator(&self.name);
        match language {
            Language::Rust if operator => {
                !self.is_qualified() && RUST_OPERATORS.contains(&self.name.as_str())
            }
            Language::Rust => !self.qualifier.contains('.') && !self.name.contains('\''),
            Language::Haskell => !self.qualifier.contains("::") && (operator || !self.name.ends_with('!')),
        }
    }

    pub(super) fn surely_names(&self, used: &LibraryUse) -> bool {
        used.certain && self.may_name(used) && !(self.is_qualified() && used.homes.is_empty())
    }

    pub(super) fn may_name(&self, used: &LibraryUse) -> bool {
        let as_macro = used.name.strip_suffix('!').filter(|name| is_identifier(name));
        (used.name == self.name || as_macro == Some(&self.name))
            && (!self.is_qualified()
                || used.homes.is_empty()
                || used.homes.iter().any(|home| self.lives_in(home)))
    }

    /// A Rust item has many paths, which agree in the type, trait or module that comes last.
    fn lives_in(&self, home: &str) -> bool {
        match self.qualifier.strip_suffix("::") {
            Some(path) => path.rsplit("::").next() == home.rsplit("::").next(),
            None => self.qualifier.strip_suffix('.') == Some(home),
        }
    }
}

impl fmt::Display for LibraryName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelling)
    }
}

fn without_first_qualifier(name: &str) -> Option<&str> {
    let rust = name.split_once("::").filter(|(path, _)| is_identifier(path));
    let haskell = name
        .split_once('.')
        .filter(|(module, _)| is_identifier(module) && module.starts_with(char::is_uppercase));
    rust.or(haskell).map(|(_, rest)| rest)
}

pub(super) fn is_identifier(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '\''))
}

fn is_operator(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| "!#$%&*+./<=>?@\\^|-~:".contains(c))
}
