//! The names and signatures in Rust source, from its tokens alone, so that it need not compile.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::language::names::Names;

const DECLARING: [&str; 9] = ["fn", "struct", "enum", "union", "type", "trait", "const", "static", "mod"];

fn tokens(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

fn lex(source: &str) -> Vec<TokenTree> {
    tokens(source.parse().unwrap_or_default())
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn braced(token: &TokenTree) -> Option<Vec<TokenTree>> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(tokens(group.stream())),
        _ => None,
    }
}

/// Every identifier, at any depth.
pub fn mentioned(source: &str) -> Names {
    let (mut names, mut pending) = (Names::new(), lex(source));
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Ident(ident) => drop(names.insert(ident.to_string())),
            TokenTree::Group(group) => pending.extend(group.stream()),
            _ => {}
        }
    }
    names
}

/// The names of the top-level items.
pub fn declared(source: &str) -> Names {
    let declares = |pair: &[TokenTree]| match &pair[1] {
        TokenTree::Ident(name) if DECLARING.iter().any(|word| is_word(&pair[0], word)) => {
            Some(name.to_string())
        }
        _ => None,
    };
    lex(source).windows(2).filter_map(declares).collect()
}

/// The names that top-level `use` items bring in one by one.
pub fn imported(source: &str) -> Names {
    let top = lex(source);
    let items = top.split(|token| is_mark(token, ';'));
    let mut pending: Vec<Vec<TokenTree>> = items
        .filter_map(|item| Some(item[item.iter().position(|token| is_word(token, "use"))?..].to_vec()))
        .collect();
    let mut names = Names::new();
    while let Some(trees) = pending.pop() {
        for last in trees.split(|token| is_mark(token, ',')).filter_map(<[_]>::last) {
            match last {
                TokenTree::Ident(name) => drop(names.insert(name.to_string())),
                other => pending.extend(braced(other)),
            }
        }
    }
    names
}

/// Each function and method, with the text from its `fn` to its body.
pub fn signatures(source: &str) -> Vec<(String, String)> {
    let (mut found, mut blocks) = (Vec::new(), vec![lex(source)]);
    while let Some(block) = blocks.pop() {
        for item in block.split_inclusive(|token| is_mark(token, ';') || braced(token).is_some()) {
            let Some((end, head)) = item.split_last() else { continue };
            match head.iter().position(|token| is_word(token, "fn")).map(|start| &head[start..]) {
                Some([keyword, TokenTree::Ident(name), ..]) => {
                    let text = &source[keyword.span().byte_range().start..end.span().byte_range().start];
                    found.push((name.to_string(), text.trim_end().to_owned()));
                }
                _ if head.iter().any(|token| is_word(token, "impl") || is_word(token, "trait")) => {
                    blocks.extend(braced(end));
                }
                _ => {}
            }
        }
    }
    found
}
