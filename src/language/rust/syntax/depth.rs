//! How deep the syntax tree of some tokens would be, found without building it.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A bound on [`of`] that keeps parsing and walking well within the stack.
pub const DEEPEST: usize = 6000;
const DEPTH_OF_BRACKETS: usize = 4;

/// An estimate from above of how deep the syntax tree is; chains of operators nest as brackets do.
pub fn of(tokens: &TokenStream) -> usize {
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
