//! Shorthands for [`Syntax`].

use super::syntax::Syntax;
use crate::language::names::Names;

pub fn mentioned(source: &str) -> Names {
    Syntax::of(source).mentioned()
}

pub fn unqualified(source: &str) -> Names {
    Syntax::of(source).unqualified()
}

pub fn declared(source: &str) -> Names {
    Syntax::of(source).declared()
}

pub fn aliases(source: &str) -> Names {
    Syntax::of(source).aliases()
}

pub fn imported(source: &str) -> Names {
    Syntax::of(source).imported()
}

pub fn signatures(source: &str) -> Vec<(String, String)> {
    Syntax::of(source).signatures()
}

pub fn imported_by_globs<'a>(source: &str, homes: impl Iterator<Item = &'a str>) -> Names {
    Syntax::of(source).imported_by_globs(homes)
}
