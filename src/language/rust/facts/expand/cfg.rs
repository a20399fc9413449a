//! Which code is left out of the build: tests, and what is meant for other machines.

use std::env::consts::{ARCH, FAMILY, OS};

use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ImplItem, Item, Stmt, Token, TraitItem};

use proc_macro2::{TokenStream, TokenTree};

pub trait Attributed {
    fn attributes(&self) -> &[Attribute];

    fn is_left_out(&self) -> bool {
        self.attributes().iter().any(|attribute| leaves_out(&attribute.meta))
    }
}

macro_rules! attributed_enums {
    ($($node:ident: $($variant:ident)+;)+) => {$(
        impl Attributed for $node {
            fn attributes(&self) -> &[Attribute] {
                match self {
                    $($node::$variant(node) => &node.attrs,)+
                    _ => &[],
                }
            }
        }
    )+};
}

attributed_enums! {
    Item: Const Enum ExternCrate Fn ForeignMod Impl Macro Mod Static Struct Trait Type Union Use;
    ImplItem: Const Fn Type Macro;
    TraitItem: Const Fn Type Macro;
    Expr: Array Assign Async Await Binary Block Break Call Cast Closure Const Continue Field ForLoop Group If
        Index Lit Loop Macro Match MethodCall Paren Path Range Reference Repeat Return Struct Try Tuple Unary
        Unsafe While;
}

macro_rules! attributed_structs {
    ($($node:ident)+) => {$(
        impl Attributed for syn::$node {
            fn attributes(&self) -> &[Attribute] {
                &self.attrs
            }
        }
    )+};
}

attributed_structs!(Arm Field FieldValue Variant);

impl Attributed for Stmt {
    fn attributes(&self) -> &[Attribute] {
        match self {
            Stmt::Local(local) => &local.attrs,
            Stmt::Item(item) => item.attributes(),
            Stmt::Expr(expr, _) => expr.attributes(),
            Stmt::Macro(invocation) => &invocation.attrs,
        }
    }
}

fn leaves_out(attribute: &syn::Meta) -> bool {
    match attribute {
        syn::Meta::Path(path) => path.is_ident("test"),
        syn::Meta::List(list) if list.path.is_ident("cfg") => holds(list.tokens.clone()) == Some(false),
        syn::Meta::List(list) if list.path.is_ident("cfg_attr") => {
            let parts = list.parse_args_with(Punctuated::<syn::Meta, Token![,]>::parse_terminated);
            holds(list.tokens.clone()) == Some(true)
                && parts.is_ok_and(|parts| parts.iter().skip(1).any(leaves_out))
        }
        _ => false,
    }
}

/// Evaluates the first predicate of a list for this machine. `None` if only rustc knows.
pub fn holds(predicates: TokenStream) -> Option<bool> {
    each_holds(predicates).into_iter().next().flatten()
}

fn each_holds(predicates: TokenStream) -> Vec<Option<bool>> {
    let tokens: Vec<_> = predicates.into_iter().collect();
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
    tokens.split(is_comma).filter(|predicate| !predicate.is_empty()).map(one_holds).collect()
}

fn one_holds(predicate: &[TokenTree]) -> Option<bool> {
    match predicate {
        [TokenTree::Ident(name)] => {
            Some(["true", "debug_assertions", FAMILY].contains(&super::name_of(name).as_str()))
        }
        [TokenTree::Ident(operator), TokenTree::Group(operands)] => {
            let values = each_holds(operands.stream());
            let settled_by = |decisive| match values.contains(&Some(decisive)) {
                true => Some(decisive),
                false => values.iter().all(Option::is_some).then_some(!decisive),
            };
            match super::name_of(operator).as_str() {
                "any" => settled_by(true),
                "all" => settled_by(false),
                "not" => settled_by(true).map(|value| !value),
                _ => None,
            }
        }
        [TokenTree::Ident(key), _, value] => {
            let value = syn::parse2::<syn::LitStr>(value.clone().into()).ok()?.value();
            match super::name_of(key).as_str() {
                "target_os" => Some(value == OS),
                "target_family" => Some(value == FAMILY),
                "target_arch" => Some(value == ARCH),
                "target_pointer_width" => Some(value == usize::BITS.to_string()),
                "feature" => Some(false),
                _ => None,
            }
        }
        _ => None,
    }
}
