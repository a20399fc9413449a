//! Rewrites tokens as text that tree-sitter reads the way GHC does.
//!
//! Its grammar has every extension on, so it takes `[x|x<-xs]` for a quasiquote, `f.g` for a field
//! and `f $x` for a splice. Doubling every column leaves room for a space between any two tokens
//! and keeps the layout as it was.

use std::borrow::Cow;

use super::lexer::{Kind, Lexed, Token};

pub struct Respaced {
    pub text: String,
    /// Where each token starts in `text`.
    pub offsets: Vec<usize>,
}

pub fn respace(lexed: &Lexed) -> Respaced {
    let mut respaced = Respaced { text: String::new(), offsets: Vec::new() };
    let (mut line, mut width, mut joined_to_previous) = (0, 0, false);
    for (index, token) in lexed.tokens.iter().enumerate() {
        let role = role(lexed, index);
        if token.position.line > line {
            respaced.text.push('\n');
            width = 0;
        }
        if !joined_to_previous && role != Role::Joiner {
            let gap = (2 * (token.indent - 1)).saturating_sub(width).max(usize::from(width > 0));
            respaced.text.extend(std::iter::repeat_n(' ', gap));
            width += gap;
        }
        let spelling = if role == Role::Plain { spelling(token, lexed) } else { token.text.into() };
        respaced.offsets.push(respaced.text.len());
        respaced.text.push_str(&spelling);
        width += spelling.chars().count();
        (line, joined_to_previous) = (token.last_line, role != Role::Plain);
    }
    respaced.text.push('\n');
    respaced
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Plain,
    /// Means something else when spaced from the next token: `!x`, `@Int`.
    Prefix,
    /// Means something else when spaced from either neighbour: `all@(x : _)`.
    Joiner,
}

fn role(lexed: &Lexed, index: usize) -> Role {
    let token = &lexed.tokens[index];
    if token.kind != Kind::Operator {
        return Role::Plain;
    }
    let touch = |left: &Token, right: &Token| left.offset + left.text.len() == right.offset;
    let is_atom_edge = |token: &Token, brackets: &[&str]| match token.kind {
        Kind::Operator => false,
        Kind::Punctuation => brackets.contains(&token.text),
        _ => true,
    };
    let before = lexed.tokens[..index].last().filter(|before| touch(before, token));
    let after = lexed.tokens.get(index + 1).filter(|after| touch(token, after));
    let closed = before.is_some_and(|before| is_atom_edge(before, &[")", "]", "}", "#)"]));
    if !after.is_some_and(|after| is_atom_edge(after, &["(", "[", "(#"])) {
        return Role::Plain;
    }
    let extension = match (token.text, closed) {
        ("@", true) => return Role::Joiner,
        ("@" | "!" | "~", false) => return Role::Prefix,
        (".", _) if after.is_some_and(|after| after.kind == Kind::Lower) => "OverloadedRecordDot",
        ("?", false) => "ImplicitParams",
        ("#", false) => "OverloadedLabels",
        ("%", false) => "LinearTypes",
        ("$" | "$$", false) => "TemplateHaskell",
        _ => return Role::Plain,
    };
    match (lexed.has_extension(extension), closed) {
        (false, _) => Role::Plain,
        (true, false) => Role::Prefix,
        (true, true) => Role::Joiner,
    }
}

/// Names are read back from the tokens, so whatever might confuse the grammar gets a bland stand-in.
fn spelling<'a>(token: &Token<'a>, lexed: &Lexed) -> Cow<'a, str> {
    let on = |extension| lexed.has_extension(extension);
    let name = match (token.kind, token.name) {
        (Kind::Scalar, _) => "1",
        (Kind::String, _) => "\"\"",
        (Kind::Lower, "pattern") if !on("PatternSynonyms") => "x",
        (Kind::Lower, "rec") if !on("RecursiveDo") && !on("Arrows") => "x",
        (Kind::Lower, "mdo") if !on("RecursiveDo") => "x",
        (Kind::Lower, "cases") if !on("LambdaCase") => "x",
        // Arrow notation has the scoping of a lambda, and `-<` passes for an operator.
        (Kind::Lower, "proc") if on("Arrows") => "\\",
        (Kind::Lower, name) if !name.is_ascii() => "x",
        (Kind::Upper, name) if !name.is_ascii() => "X",
        (Kind::Operator, "→" | "←" | "∷" | "⇒" | "∀" | "★" | "⊸") if on("UnicodeSyntax") => {
            token.name
        }
        (Kind::Operator, ".." | "::" | "=" | "\\" | "|" | "<-" | "->" | "=>" | "-" | "." | "*") => token.name,
        (Kind::Operator, name) if name.starts_with(':') => ":",
        (Kind::Operator, _) => "+",
        (_, name) => name,
    };
    if token.qualifier.is_empty() { name.into() } else { format!("M.{name}").into() }
}
