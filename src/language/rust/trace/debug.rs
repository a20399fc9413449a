//! Makes more of a copy's values printable, with derives and bounds that the learner did not write.

use std::collections::BTreeSet;

use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{File, Generics, Item, WherePredicate};

use crate::language::names::Names;
use crate::language::rust::syntax::Syntax;
use crate::source::Edits;

/// What is made of these cannot be printed.
const OPAQUE: [&str; 8] =
    ["dyn", "fn", "Fn", "FnMut", "FnOnce", "Iterator", "IntoIterator", "DoubleEndedIterator"];

pub fn words(syntax: &impl ToTokens) -> Names {
    Syntax::of(&syntax.to_token_stream().to_string()).mentioned()
}

fn is_opaque(words: &Names) -> bool {
    OPAQUE.iter().any(|word| words.contains(*word))
}

/// For each of the file's types that has no `Debug` and can have it.
pub fn derive(file: &File, edits: &mut Edits) {
    let (mut types, mut written) = (Vec::new(), BTreeSet::new());
    for item in &file.items {
        match item {
            Item::Struct(syn::ItemStruct { ident, .. })
            | Item::Enum(syn::ItemEnum { ident, .. })
            | Item::Type(syn::ItemType { ident, .. }) => types.push((ident.to_string(), words(item), item)),
            Item::Impl(block)
                if block.trait_.as_ref().is_some_and(|(path, _)| words(path).contains("Debug")) =>
            {
                written.extend(words(&block.self_ty));
            }
            _ => {}
        }
    }
    types.retain(|(name, words, _)| !written.contains(name) && !words.contains("Debug"));
    let mut opaque = Names::new();
    while let Some(place) =
        types.iter().position(|(_, words, _)| is_opaque(words) || !words.is_disjoint(&opaque))
    {
        opaque.insert(types.remove(place).0);
    }
    for (_, _, item) in types.iter().filter(|(_, _, item)| !matches!(item, Item::Type(_))) {
        edits.insert(item.span().byte_range().start, "#[derive(::std::fmt::Debug)] ");
    }
}

/// For each type parameter that stands for data, as far as its bounds tell.
pub fn bound(generics: &Generics, edits: &mut Edits) {
    for param in generics.type_params() {
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let mut bounds = words(&param.bounds);
        for predicate in predicates {
            if let WherePredicate::Type(predicate) = predicate
                && param.ident == predicate.bounded_ty.to_token_stream().to_string()
            {
                bounds.extend(words(&predicate.bounds));
            }
        }
        match param.colon_token {
            _ if is_opaque(&bounds) => {}
            Some(colon) => edits.insert(colon.span().byte_range().end, " ::std::fmt::Debug + "),
            None => edits.insert(param.ident.span().byte_range().end, ": ::std::fmt::Debug"),
        }
    }
}
