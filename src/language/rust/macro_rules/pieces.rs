//! The two sides of a `macro_rules!` arm, and writing out the right one.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use syn::buffer::{Cursor, TokenBuffer};
use syn::ext::IdentExt;

const LONG_OPERATORS: [&str; 25] = [
    "::", "->", "<-", "=>", "==", "!=", "<=", ">=", "&&", "||", "+=", "-=", "*=", "/=", "%=", "^=", "&=",
    "|=", "<<", ">>", "<<=", ">>=", "..", "...", "..=",
];

pub enum Piece {
    Token(Token),
    Group(Group, Vec<Piece>),
    /// `$name`, or `$name:kind` on the left side.
    Variable {
        dollar: TokenTree,
        name: Ident,
        kind: String,
    },
    Repeat {
        pieces: Vec<Piece>,
        separator: Option<Token>,
        operator: char,
    },
}

/// One token as rustc sees it: `=>` and `'a` are two trees each.
pub struct Token(pub Vec<TokenTree>);

#[derive(Clone)]
pub enum Capture {
    One(TokenStream),
    Many(Vec<Capture>),
}

pub type Captures = HashMap<String, Capture>;

impl Token {
    pub fn read(cursor: Cursor) -> Option<(Token, Cursor)> {
        let (first, mut rest) = cursor.token_tree()?;
        let mut token = Token(vec![first]);
        while let Some(TokenTree::Punct(last)) = token.0.last()
            && last.spacing() == Spacing::Joint
            && let Some((next, after)) = rest.token_tree()
            && (last.as_char() == '\''
                || LONG_OPERATORS.contains(&format!("{}{next}", token.text()).as_str()))
        {
            token.0.push(next);
            rest = after;
        }
        Some((token, rest))
    }

    /// Empty for a group.
    pub fn text(&self) -> String {
        self.0.iter().filter(|tree| !matches!(tree, TokenTree::Group(_))).map(TokenTree::to_string).collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

pub fn parse(tokens: TokenStream, side: Side) -> Vec<Piece> {
    let buffer = TokenBuffer::new2(tokens);
    let mut cursor = buffer.begin();
    let mut pieces = Vec::new();
    while let Some((token, rest)) = Token::read(cursor) {
        let (piece, rest) = match &token.0[0] {
            TokenTree::Group(group) => (Piece::Group(group.clone(), parse(group.stream(), side)), rest),
            dollar if token.text() == "$" => {
                after_dollar(dollar.clone(), rest, side).unwrap_or((Piece::Token(token), rest))
            }
            _ => (Piece::Token(token), rest),
        };
        pieces.push(piece);
        cursor = rest;
    }
    pieces
}

fn after_dollar(dollar: TokenTree, cursor: Cursor, side: Side) -> Option<(Piece, Cursor)> {
    match cursor.token_tree()? {
        (TokenTree::Ident(name), rest) if name == "crate" => {
            Some((Piece::Token(Token(vec![name.into()])), rest))
        }
        (TokenTree::Ident(name), rest) if side == Side::Right => {
            Some((Piece::Variable { dollar, name, kind: String::new() }, rest))
        }
        (TokenTree::Ident(name), rest) => {
            let (kind, rest) = rest.punct()?.1.ident()?;
            Some((Piece::Variable { dollar, name, kind: kind.to_string() }, rest))
        }
        (TokenTree::Group(group), rest) if group.delimiter() == Delimiter::Parenthesis => {
            let is_operator = |token: &Token| matches!(token.text().as_str(), "*" | "+" | "?");
            let (first, rest) = Token::read(rest)?;
            let (separator, (operator, rest)) =
                if is_operator(&first) { (None, (first, rest)) } else { (Some(first), Token::read(rest)?) };
            let operator = operator.text().chars().next()?;
            Some((Piece::Repeat { pieces: parse(group.stream(), side), separator, operator }, rest))
        }
        _ => None,
    }
}

pub fn variables(pieces: &[Piece]) -> Vec<&Ident> {
    let in_piece = |piece| match piece {
        &Piece::Token(_) => Vec::new(),
        Piece::Variable { name, .. } => vec![name],
        Piece::Group(_, pieces) | Piece::Repeat { pieces, .. } => variables(pieces),
    };
    pieces.iter().flat_map(in_piece).collect()
}

/// Writes the right side of an arm out. The tokens keep their positions.
pub fn transcribe(pieces: &[Piece], captures: &HashMap<&str, &Capture>) -> TokenStream {
    let mut output = TokenStream::new();
    for piece in pieces {
        match piece {
            Piece::Token(token) => output.extend(token.0.iter().cloned()),
            Piece::Group(group, pieces) => output.extend([regroup(group, transcribe(pieces, captures))]),
            Piece::Variable { dollar, name, .. } => match captures.get(name.unraw().to_string().as_str()) {
                Some(Capture::One(tokens)) => output.extend(tokens.clone()),
                // It belongs to a macro that this one defines.
                _ => output.extend([dollar.clone(), name.clone().into()]),
            },
            Piece::Repeat { pieces, separator, .. } => {
                let repeated = variables(pieces).into_iter().filter_map(|name| {
                    match captures.get_key_value(name.unraw().to_string().as_str())? {
                        (name, Capture::Many(rounds)) => Some((*name, rounds)),
                        _ => None,
                    }
                });
                let repeated: Vec<_> = repeated.collect();
                for round in 0..repeated.iter().map(|(_, rounds)| rounds.len()).min().unwrap_or(0) {
                    let mut captures = captures.clone();
                    captures.extend(repeated.iter().map(|(name, rounds)| (*name, &rounds[round])));
                    output.extend(separator.iter().filter(|_| round > 0).flat_map(|token| token.0.clone()));
                    output.extend(transcribe(pieces, &captures));
                }
            }
        }
    }
    output
}

/// Writes the right side out with a made-up name for each variable, and each repetition once.
pub fn sketch(pieces: &[Piece]) -> TokenStream {
    let one = |piece: &Piece| match piece {
        Piece::Token(token) => token.0.iter().cloned().collect(),
        Piece::Group(group, pieces) => regroup(group, sketch(pieces)).into(),
        Piece::Variable { name, .. } => {
            TokenTree::from(quote::format_ident!("__{name}", span = name.span())).into()
        }
        Piece::Repeat { pieces, .. } => sketch(pieces),
    };
    pieces.iter().map(one).collect()
}

fn regroup(original: &Group, contents: TokenStream) -> TokenTree {
    let mut group = Group::new(original.delimiter(), contents);
    group.set_span(original.span());
    group.into()
}
