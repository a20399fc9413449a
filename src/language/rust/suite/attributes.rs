//! Reads the attributes that decide whether a test runs, and how it must end.

use std::env::consts::{FAMILY, OS};

use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};

pub fn named<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    attributes.iter().find(|attribute| attribute.path().is_ident(name))
}

pub fn text_of(pair: &syn::MetaNameValue) -> syn::Result<String> {
    syn::parse2::<syn::LitStr>(pair.value.to_token_stream()).map(|literal| literal.value())
}

/// Each attribute that is in force, with `cfg_attr` resolved.
pub fn in_force(attributes: &[Attribute], features: &[String]) -> Vec<Meta> {
    let mut all = Vec::new();
    for attribute in attributes {
        if !attribute.path().is_ident("cfg_attr") {
            all.push(attribute.meta.clone());
        } else if let Ok(list) = attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
            && list.first().is_some_and(|condition| holds(condition, features) == Some(true))
        {
            all.extend(list.into_iter().skip(1));
        }
    }
    all
}

pub fn expected_message(should_panic: &Meta) -> syn::Result<String> {
    match should_panic {
        Meta::Path(_) => Ok(String::new()),
        Meta::NameValue(pair) => text_of(pair),
        Meta::List(list) => {
            let pairs =
                list.parse_args_with(Punctuated::<syn::MetaNameValue, Token![,]>::parse_terminated)?;
            pairs.first().map_or(Ok(String::new()), text_of)
        }
    }
}

/// For a test build. `None` if only the compiler can tell.
pub fn holds(condition: &Meta, features: &[String]) -> Option<bool> {
    match (condition.path().get_ident()?.to_string().as_str(), condition) {
        (operator, Meta::List(list)) => {
            let operands = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).ok()?;
            let values =
                operands.iter().map(|operand| holds(operand, features)).collect::<Option<Vec<_>>>()?;
            Some(if operator == "any" {
                values.contains(&true)
            } else {
                !values.contains(&(operator == "not"))
            })
        }
        ("test", _) => Some(true),
        ("miri", _) => Some(false),
        ("feature", Meta::NameValue(pair)) => Some(features.contains(&text_of(pair).ok()?)),
        (family @ ("unix" | "windows"), _) => Some(family == FAMILY),
        ("target_os", Meta::NameValue(pair)) => Some(text_of(pair).ok()? == OS),
        _ => None,
    }
}
