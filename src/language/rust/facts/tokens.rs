//! Rust source as tokens: their positions, their depth and the lines that they cover.

use std::collections::{BTreeSet, HashSet};

use proc_macro2::{Delimiter, LineColumn, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use unicode_normalization::UnicodeNormalization;

use crate::rules::facts::{Position, Unanalysable};

/// A bound on [`depth`] that keeps parsing and walking well within the stack.
pub const DEEPEST: usize = 6000;
const DEPTH_OF_BRACKETS: usize = 4;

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
    let has_shebang = source.strip_prefix("#!").is_some_and(|rest| !opens_attribute(rest));
    let code = if has_shebang { &source[source.find('\n').unwrap_or(source.len())..] } else { source };
    code.parse().map_err(|error: proc_macro2::LexError| unanalysable(error.span(), error.to_string()))
}

/// Comments may stand between `#!` and `[`.
fn opens_attribute(code: &str) -> bool {
    let first = code.parse::<TokenStream>().ok().and_then(|tokens| tokens.into_iter().next());
    matches!(first, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket)
}

/// An estimate from above of how deep the syntax tree is; chains of operators nest as brackets do.
pub fn depth(tokens: &TokenStream) -> usize {
    let mut deepest = 0;
    let mut pending = vec![(tokens.clone(), 0)];
    while let Some((tokens, outer)) = pending.pop() {
        let (mut chain, mut closures) = (0, 0);
        let mut after_block = false;
        for token in tokens {
            let sign = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
            let starts_item = after_block && matches!(&token, TokenTree::Ident(word) if word != "else");
            (chain, closures) = match sign {
                _ if starts_item || sign == ';' => (0, 0),
                // The comma may be between the parameters of a closure, whose body is yet to come.
                ',' | '#' => (closures, closures),
                '|' => (chain + DEPTH_OF_BRACKETS, closures + DEPTH_OF_BRACKETS),
                _ => (chain + 1, closures),
            };
            deepest = deepest.max(outer + chain);
            after_block = matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
            if let TokenTree::Group(group) = token {
                pending.push((group.stream(), outer + chain + DEPTH_OF_BRACKETS));
            }
        }
    }
    deepest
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

/// The words that may name a method of the learner's, unless there is no `impl` block or trait.
pub fn words_if_methods_are_declared(source: &str) -> Option<HashSet<String>> {
    let (mut declares_methods, mut has_macros) = (false, false);
    let (mut words, mut function_names) = (HashSet::new(), HashSet::new());
    for_each(lex(source).ok()?, |previous, token| {
        let TokenTree::Ident(word) = token else { return };
        let starts_a_type = matches!(previous, Some(TokenTree::Punct(punct)) if ":<>&,".contains(punct.as_char()))
            || matches!(previous, Some(TokenTree::Ident(word)) if word == "mut");
        declares_methods |= word == "trait" || (word == "impl" && !starts_a_type);
        has_macros |= word == "macro_rules";
        if matches!(previous, Some(TokenTree::Ident(word)) if word == "fn") {
            function_names.insert(name_of(word));
        }
        words.insert(name_of(word));
    });
    // The lexer would otherwise keep a copy of the source for as long as the thread lives.
    proc_macro2::extra::invalidate_current_thread_spans();
    declares_methods.then_some(if has_macros { words } else { function_names })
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
