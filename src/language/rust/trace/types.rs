//! Finds the type of an expression without running it.

use super::{HOME, range};
use crate::language::rust::syntax;
use crate::language::trace::TypeQuery;
use crate::source::Source;

/// The type of a function is only its name, so its signature is given instead.
pub fn query(source: &Source, expression: &str) -> TypeQuery {
    let file = syntax::file(source.root());
    for item in file.iter().flat_map(|file| &file.items) {
        if let syn::Item::Fn(function) = item
            && function.sig.ident == expression
        {
            let signature = &source.root()[range(&function.sig.ident).end..range(&function.sig).end];
            return TypeQuery::Known(format!(
                "fn{}",
                signature.split_whitespace().collect::<Vec<_>>().join(" ")
            ));
        }
    }
    TypeQuery::Run(format!(
        "let mut __name = {HOME}::TypeName::unknown(); if false {{ __name.is_of(&{{ {expression}\n}}); }} __name"
    ))
}
