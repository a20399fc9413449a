//! Rust source as tokens: their positions, their depth and the lines that they cover.

use std::collections::{BTreeSet, HashSet};

use proc_macro2::{LineColumn, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use unicode_normalization::UnicodeNormalization;

use crate::language::rust::syntax;
use crate::rules::facts::{NEST_LESS, Position, Unanalysable};

/// From a first character to just after a last one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    pub start: Position,
    pub end: Position,
}

impl Extent {
    pub fn of(span: Span) -> Extent {
        Extent { start: position(span), end: from_line_column(span.end()) }
    }

    pub fn of_node(node: &impl ToTokens) -> Extent {
        Extent::of(syn::spanned::Spanned::span(node))
    }

    pub fn contains(self, position: Position) -> bool {
        self.start <= position && position < self.end
    }
}

pub fn position(span: Span) -> Position {
    from_line_column(span.start())
}

fn from_line_column(LineColumn { line, column }: LineColumn) -> Position {
    Position::in_root(line, column + 1)
}

/// An identifier as rustc compares it: without its `r#`, and with its accents composed.
pub fn name_of(ident: &syn::Ident) -> String {
    let name = ident.unraw().to_string();
    if name.is_ascii() { name } else { name.nfc().collect() }
}

pub fn unanalysable(span: Span, reason: impl Into<String>) -> Unanalysable {
    Unanalysable::gap(Some(position(span)), reason)
}

pub fn lex(source: &str) -> Result<TokenStream, Unanalysable> {
    syntax::stream(source).map_err(|error| match syntax::is_too_deep(source) {
        true => Unanalysable::gap(None, error.to_string()).cured_by(NEST_LESS),
        false => unanalysable(error.span(), error.to_string()),
    })
}

/// Every token at any depth, each with the one before it in the same brackets.
pub fn for_each(tokens: TokenStream, mut visit: impl FnMut(Option<&TokenTree>, &TokenTree)) {
    let mut pending = vec![tokens];
    while let Some(tokens) = pending.pop() {
        let mut previous = None;
        for token in tokens {
            visit(previous.as_ref(), &token);
            if let TokenTree::Group(group) = &token {
                pending.push(group.stream());
            }
            previous = Some(token);
        }
    }
}

/// The lines with a token that is neither a doc comment nor in one of the `uncounted` extents.
pub fn code_lines(tokens: TokenStream, uncounted: &[Extent]) -> Vec<Position> {
    let mut lines = BTreeSet::new();
    let mut doc_comments = HashSet::new();
    for_each(tokens, |_, token| {
        let spans = match token {
            TokenTree::Group(group) => vec![group.span_open(), group.span_close()],
            _ => vec![token.span()],
        };
        // Each token of the attribute that stands for a doc comment spans the whole comment.
        let whole = Extent::of(token.span());
        if matches!(token, TokenTree::Punct(_)) && token.span().byte_range().len() > 1 {
            doc_comments.insert((whole.start, whole.end));
        }
        if doc_comments.contains(&(whole.start, whole.end))
            || uncounted.iter().any(|extent| extent.contains(whole.start))
        {
            return;
        }
        lines.extend(spans.into_iter().flat_map(|span| span.start().line..=span.end().line));
    });
    lines.into_iter().map(|line| Position::in_root(line, 1)).collect()
}

/// Without brackets around it.
pub fn bare(expr: &syn::Expr) -> &syn::Expr {
    match expr {
        syn::Expr::Paren(syn::ExprParen { expr, .. }) | syn::Expr::Group(syn::ExprGroup { expr, .. }) => {
            bare(expr)
        }
        _ => expr,
    }
}
