//! The tokens of any Rust text, from the leaves of its tree.

use std::ops::Range;

use tree_sitter::Tree;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier or a keyword.
    Word,
    /// Also a label.
    Lifetime,
    /// A number or a character.
    Scalar,
    String,
    Punctuation,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub offset: usize,
    /// From 1.
    pub line: usize,
    /// The bytes before it on its line.
    pub indent: usize,
}

impl Token<'_> {
    pub fn bytes(&self) -> Range<usize> {
        self.offset..self.offset + self.text.len()
    }

    /// 1 for an opening bracket, and -1 for a closing one.
    pub fn nesting(&self) -> isize {
        match self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

/// The number of tokens from an opening bracket to its partner.
pub fn group_length(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += token.nesting();
        depth <= 0
    };
    tokens.iter().position(closes).map_or(tokens.len(), |last| last + 1)
}

/// The tokens apart from their text, so that they can be kept.
pub struct Lexed {
    /// Each with the length of its text.
    tokens: Vec<(Token<'static>, usize)>,
    pub comments: Vec<Range<usize>>,
}

impl Lexed {
    /// `text` is what was lexed.
    pub fn tokens<'a>(&self, text: &'a str) -> Vec<Token<'a>> {
        let spelt =
            |(token, length): &(Token, usize)| Token { text: &text[token.offset..][..*length], ..*token };
        self.tokens.iter().map(spelt).collect()
    }
}

pub fn of(text: &str, tree: &Tree) -> Lexed {
    let (mut tokens, mut comments) = (Vec::<Token>::new(), Vec::new());
    let mut cursor = tree.walk();
    loop {
        let node = cursor.node();
        let spelling = text.get(node.byte_range()).unwrap_or_default();
        let kind = match node.kind() {
            "line_comment" | "block_comment" | "shebang" => {
                comments.push(node.start_byte()..node.start_byte() + spelling.trim_end().len());
                None
            }
            "string_literal" | "raw_string_literal" => Some(Kind::String),
            "char_literal" | "integer_literal" | "float_literal" => Some(Kind::Scalar),
            _ if cursor.goto_first_child() => continue,
            _ if spelling.trim().is_empty() => None,
            _ if spelling.starts_with(|c: char| c.is_alphabetic() || c == '_') => Some(Kind::Word),
            _ => Some(Kind::Punctuation),
        };
        if let Some(kind) = kind {
            let start = node.start_position();
            let token = Token {
                kind,
                text: spelling,
                offset: node.start_byte(),
                line: start.row + 1,
                indent: start.column,
            };
            push(&mut tokens, token, text);
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                let tokens = tokens.iter().map(|token| (Token { text: "", ..*token }, token.text.len()));
                return Lexed { tokens: tokens.collect(), comments };
            }
        }
    }
}

/// The grammar splits a lifetime in two, and joins `macro_rules` to its `!`.
fn push<'a>(tokens: &mut Vec<Token<'a>>, token: Token<'a>, text: &'a str) {
    match tokens.last_mut() {
        Some(tick) if tick.text == "'" && token.kind == Kind::Word => {
            (tick.kind, tick.text) = (Kind::Lifetime, &text[tick.offset..token.bytes().end]);
        }
        _ if token.kind == Kind::Word
            && let Some(word) = token.text.strip_suffix('!') =>
        {
            let (offset, indent) = (token.offset + word.len(), token.indent + word.len());
            tokens.push(Token { text: word, ..token });
            tokens.push(Token { kind: Kind::Punctuation, text: "!", offset, indent, ..token });
        }
        _ => tokens.push(token),
    }
}
