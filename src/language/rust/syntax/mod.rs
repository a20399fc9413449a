//! Rust source, parsed once and without a compiler.
//!
//! tree-sitter gives tokens and a tree for any text. syn gives a typed tree, for text that has no syntax error.

mod declarations;
pub mod depth;
pub mod modules;
mod names;
pub mod paths;
pub mod test_code;
mod tokens;

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{Parse, Parser};
use tree_sitter::{Node, Tree};

use crate::language::Declaration;
use crate::language::parsing::{ParseCache, empty_tree, parse_tree};
use tokens::Lexed;
pub use tokens::{Kind, Token, group_length};

thread_local! {
    static PARSED: ParseCache<Parsed> = const { ParseCache::new() };
}

/// Each piece is made when it is first asked for.
struct Parsed {
    /// Empty if the text is too deep.
    stream: Result<TokenStream, syn::Error>,
    is_too_deep: bool,
    tree: OnceCell<Tree>,
    lexed: OnceCell<Lexed>,
    file: OnceCell<syn::Result<Rc<syn::File>>>,
}

fn parsed(text: &str) -> Rc<Parsed> {
    let parse = || {
        let stream = without_shebang(text).parse::<TokenStream>().map_err(syn::Error::from);
        let is_too_deep = stream.as_ref().is_ok_and(|stream| depth::of(stream) > depth::DEEPEST);
        let too_deep = || syn::Error::new(proc_macro2::Span::call_site(), "the code is nested too deeply");
        let stream = if is_too_deep { Err(too_deep()) } else { stream };
        Parsed { stream, is_too_deep, tree: OnceCell::new(), lexed: OnceCell::new(), file: OnceCell::new() }
    };
    PARSED.with(|cache| cache.get(text, parse))
}

/// Every byte keeps its offset.
fn without_shebang(text: &str) -> String {
    // Comments may stand between `#!` and the `[` of an attribute.
    let opens_attribute = |rest: &str| {
        let first = rest.parse::<TokenStream>().ok().and_then(|tokens| tokens.into_iter().next());
        matches!(first, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket)
    };
    let has_shebang = text.strip_prefix("#!").is_some_and(|rest| !opens_attribute(rest));
    let length = if has_shebang { text.find('\n').unwrap_or(text.len()) } else { 0 };
    " ".repeat(length) + &text[length..]
}

/// Compilers and our own analysis both recur over the code. Such a text has no tokens and no tree.
pub fn is_too_deep(text: &str) -> bool {
    parsed(text).is_too_deep
}

pub fn stream(text: &str) -> syn::Result<TokenStream> {
    parsed(text).stream.clone()
}

pub fn try_file(text: &str) -> syn::Result<Rc<syn::File>> {
    let parsed = parsed(text);
    parsed.file.get_or_init(|| syn::parse2(parsed.stream.clone()?).map(Rc::new)).clone()
}

/// `None` after a syntax error.
pub fn file(text: &str) -> Option<Rc<syn::File>> {
    try_file(text).ok()
}

/// An expression, a type or any other piece of a file.
pub fn fragment<T: Parse>(text: &str) -> Option<T> {
    T::parse.parse2(stream(text).ok()?).ok()
}

pub struct Syntax<'a> {
    pub text: &'a str,
    /// In order, and without comments.
    pub tokens: Vec<Token<'a>>,
    pub comments: Vec<Range<usize>>,
    tree: Tree,
    /// Whether every bracket and quote has its partner.
    is_balanced: bool,
}

impl<'a> Syntax<'a> {
    /// Accepts any text.
    pub fn of(text: &'a str) -> Syntax<'a> {
        let (parsed, grammar) = (parsed(text), tree_sitter_rust::LANGUAGE.into());
        let parse = || parse_tree(&grammar, if parsed.is_too_deep { "" } else { text });
        let tree = parsed.tree.get_or_init(|| parse().unwrap_or_else(|| empty_tree(&grammar))).clone();
        let lexed = parsed.lexed.get_or_init(|| tokens::of(text, &tree));
        let (tokens, comments) = (lexed.tokens(text), lexed.comments.clone());
        Syntax { text, tokens, comments, tree, is_balanced: parsed.stream.is_ok() }
    }

    pub fn root(&self) -> Node<'_> {
        self.tree.root_node()
    }

    pub fn tokens_in(&self, bytes: &Range<usize>) -> &[Token<'a>] {
        let first_from = |offset| self.tokens.partition_point(|token| token.offset < offset);
        &self.tokens[first_from(bytes.start)..first_from(bytes.end)]
    }

    /// The items, their members and the entries of imports, each before those in it.
    pub fn declarations(&self) -> Vec<Declaration> {
        declarations::of(self)
    }

    /// The declaration whose last token comes just before the offset, if no item can end with that token.
    pub fn unfinished_before(&self, offset: usize) -> Option<Declaration> {
        let last =
            self.tokens_in(&(0..offset)).last().filter(|last| !matches!(last.text, ";" | "}" | "]" | ","))?;
        self.declarations().into_iter().rfind(|found| found.bytes.end == last.bytes().end)
    }

    /// The innermost declaration that lacks a bracket or a quote.
    pub fn first_unbalanced(&self) -> Option<Declaration> {
        let mut found: Option<Declaration> = None;
        for declaration in self.declarations() {
            let is_inside = found.as_ref().is_none_or(|outer| outer.bytes.contains(&declaration.bytes.start));
            if is_inside && stream(&self.text[declaration.bytes.clone()]).is_err() {
                found = Some(declaration);
            }
        }
        found
    }
}
