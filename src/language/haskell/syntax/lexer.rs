//! Splits Haskell source into tokens as GHC does, which depends on the file's extensions.

use std::collections::HashSet;
use std::ops::Range;

use crate::language_id::Language;
use crate::rules::facts::Position;

const TAB_STOP: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A variable or a keyword.
    Lower,
    /// A constructor, type, class or module.
    Upper,
    Operator,
    /// A number or a character.
    Scalar,
    String,
    Punctuation,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// `Data.List` in `Data.List.sort`; otherwise empty.
    pub qualifier: &'a str,
    pub name: &'a str,
    /// The qualifier and the name.
    pub text: &'a str,
    pub offset: usize,
    pub position: Position,
    pub last_line: usize,
    /// The column as GHC counts it, with tab stops.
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

    pub fn is_keyword(&self) -> bool {
        self.text == "_" || (self.text != "forall" && Language::Haskell.is_keyword(self.text))
    }
}

/// A token apart from its text, so that it can be kept.
struct Lexeme {
    kind: Kind,
    start: Cursor,
    /// Where its unqualified name starts in it.
    name_start: usize,
    end: Cursor,
}

#[derive(Default)]
pub struct Lexed {
    lexemes: Vec<Lexeme>,
    /// Pragmas too.
    pub comments: Vec<Range<usize>>,
    extensions: HashSet<String>,
    /// What the file's `OPTIONS_GHC` pragmas hold, each with its pragma's position.
    pub flags: Vec<(String, Position)>,
}

impl Lexed {
    /// `source` is what was lexed.
    pub fn tokens<'a>(&self, source: &'a str) -> Vec<Token<'a>> {
        let token = |&Lexeme { kind, start, name_start, end }| {
            let text = &source[start.offset..end.offset];
            Token {
                kind,
                qualifier: &text[..name_start.saturating_sub(1)],
                name: &text[name_start..],
                text,
                offset: start.offset,
                position: start.position,
                last_line: end.position.line,
                indent: start.indent,
            }
        };
        self.lexemes.iter().map(token).collect()
    }

    pub fn has_extension(&self, name: &str) -> bool {
        self.extensions.contains(name)
    }

    fn read_pragma(&mut self, comment: &str, position: Position) {
        let pragma =
            comment.strip_prefix("{-#").and_then(|rest| rest.strip_suffix("#-}")).unwrap_or_default();
        let is_separator = |c: char| c.is_whitespace() || ",\"[]".contains(c);
        let pragma = pragma.trim_start();
        let (name, rest) = pragma.split_at(span(pragma, is_name_part));
        let words = rest.split(is_separator).filter(|word| !word.is_empty());
        match name.to_uppercase().as_str() {
            "LANGUAGE" => self.extensions.extend(words.map(String::from)),
            "OPTIONS_GHC" | "OPTIONS" => {
                self.extensions
                    .extend(words.clone().filter_map(|flag| flag.strip_prefix("-X")).map(String::from));
                self.flags.extend(words.map(|flag| (flag.to_owned(), position)));
            }
            _ => {}
        }
    }
}

/// Accepts any text, whether or not it compiles.
pub fn lex(source: &str) -> Lexed {
    let mut lexed = Lexed::default();
    let mut cursor = Cursor { offset: 0, position: Position::START, indent: 1 };
    while cursor.offset < source.len() {
        let (rest, start) = (&source[cursor.offset..], cursor);
        if let Some(length) = blank_length(rest, start.position.column == 1) {
            if lexed.lexemes.is_empty() {
                lexed.read_pragma(&rest[..length], start.position);
            }
            if rest.starts_with(['-', '{', '#']) {
                lexed.comments.push(start.offset..start.offset + length);
            }
            cursor.advance(&rest[..length]);
            continue;
        }
        let (kind, name_start, length) = token_at(rest, &lexed);
        cursor.advance(&rest[..length]);
        lexed.lexemes.push(Lexeme { kind, start, name_start, end: cursor });
    }
    lexed
}

#[derive(Clone, Copy)]
struct Cursor {
    offset: usize,
    position: Position,
    indent: usize,
}

impl Cursor {
    fn advance(&mut self, text: &str) {
        self.offset += text.len();
        for c in text.chars() {
            if c == '\n' {
                self.position = Position { line: self.position.line + 1, column: 1, ..self.position };
                self.indent = 1;
            } else {
                self.position.column += 1;
                self.indent =
                    if c == '\t' { self.indent.next_multiple_of(TAB_STOP) } else { self.indent } + 1;
            }
        }
    }
}

/// White space, a comment, a pragma, or the tick of a promoted type.
fn blank_length(text: &str, starts_line: bool) -> Option<usize> {
    let line_comment = text.starts_with("--") && text[..span(text, is_symbol)].bytes().all(|b| b == b'-');
    if line_comment || (starts_line && text.starts_with("#!")) {
        Some(span(text, |c| c != '\n'))
    } else if text.starts_with("{-") {
        Some(block_comment_length(text))
    } else if text.starts_with('\'') {
        character_length(text).is_none().then_some(1)
    } else {
        Some(span(text, char::is_whitespace)).filter(|length| *length > 0)
    }
}

fn block_comment_length(text: &str) -> usize {
    let (mut depth, mut at) = (0, 0);
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        match pair {
            b"{-" => (depth, at) = (depth + 1, at + 2),
            b"-}" if depth == 1 => return at + 2,
            b"-}" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    text.len()
}

/// The first token's kind, where its unqualified name starts, and its length.
fn token_at(text: &str, lexed: &Lexed) -> (Kind, usize, usize) {
    let hashes = |end: usize| match text[end..].starts_with('#') && lexed.has_extension("MagicHash") {
        true => end + span(&text[end..], |c| c == '#'),
        false => end,
    };
    let unboxed = || lexed.has_extension("UnboxedTuples") || lexed.has_extension("UnboxedSums");
    if (text.starts_with("(#") || text.starts_with("#)")) && unboxed() {
        return (Kind::Punctuation, 0, 2);
    }
    let mut start = 0;
    while text[start..].starts_with(char::is_uppercase) {
        let end = start + span(&text[start..], is_name_part);
        match text[end..].strip_prefix('.') {
            Some(rest) if rest.starts_with(|c| is_name_start(c) || is_symbol(c)) => start = end + 1,
            _ => return (Kind::Upper, start, hashes(end)),
        }
    }
    let rest = &text[start..];
    match rest.chars().next() {
        Some('"') => (Kind::String, 0, hashes(string_length(text))),
        Some('\'') => (Kind::Scalar, 0, hashes(character_length(text).unwrap_or(1))),
        Some('0'..='9') => (Kind::Scalar, 0, hashes(number_length(text))),
        Some(c) if is_name_start(c) => (Kind::Lower, start, hashes(start + span(rest, is_name_part))),
        Some(c) if is_symbol(c) => (Kind::Operator, start, start + span(rest, is_symbol)),
        other => (Kind::Punctuation, 0, other.map_or(0, char::len_utf8)),
    }
}

/// The length of the character literal that starts `text`, if one does.
pub fn character_length(text: &str) -> Option<usize> {
    let mut chars = text.strip_prefix('\'')?.chars();
    let rest = match chars.next()? {
        '\\' => {
            chars.next()?;
            chars.as_str().trim_start_matches(|c: char| c != '\'' && !c.is_whitespace())
        }
        _ => chars.as_str(),
    };
    rest.strip_prefix('\'').map(|after| text.len() - after.len())
}

/// The length of the string literal that starts `text`.
pub fn string_length(text: &str) -> usize {
    let quotes = if text.starts_with("\"\"\"") { "\"\"\"" } else { "\"" };
    let mut rest = &text[quotes.len()..];
    // One that is left open ends with its line.
    while !rest.is_empty() && !rest.starts_with(quotes) && (quotes.len() > 1 || !rest.starts_with('\n')) {
        let skipped = match rest.strip_prefix('\\') {
            Some(gap) if gap.starts_with(char::is_whitespace) => 2 + span(gap, char::is_whitespace),
            Some(control) if control.starts_with('^') => 3,
            Some(_) => 2,
            None => 1,
        };
        rest = &rest[rest.ceil_char_boundary(skipped)..];
    }
    text.len() - rest.strip_prefix(quotes).unwrap_or(rest).len()
}

fn number_length(text: &str) -> usize {
    let (prefix, radix, exponent) = match text.get(..2).map(str::to_ascii_lowercase).as_deref() {
        Some("0x") => (2, 16, ['p', 'P']),
        Some("0o" | "0b") => (2, 8, ['e', 'E']),
        _ => (0, 10, ['e', 'E']),
    };
    let digits = |rest: &str| span(rest, |c| c.is_digit(radix) || c == '_');
    let after_digits =
        |rest: &str| rest.starts_with(|c: char| c.is_digit(radix)).then(|| rest.len() - digits(rest));
    let mut end = prefix + digits(&text[prefix..]);
    if let Some(left) = text[end..].strip_prefix('.').and_then(after_digits) {
        end = text.len() - left;
    }
    let unsigned =
        text[end..].strip_prefix(exponent).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    unsigned.and_then(after_digits).map_or(end, |left| text.len() - left)
}

fn span(text: &str, keep: impl Fn(char) -> bool) -> usize {
    text.find(|c| !keep(c)).unwrap_or(text.len())
}

fn is_name_start(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

fn is_name_part(c: char) -> bool {
    let combining_mark = ('\u{300}'..='\u{36f}').contains(&c);
    c.is_alphanumeric() || combining_mark || matches!(c, '_' | '\'')
}

fn is_symbol(c: char) -> bool {
    match c {
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '`' | '"' | '\'' | '_' => false,
        _ if c.is_ascii() => c.is_ascii_punctuation(),
        _ => !is_name_part(c) && !c.is_whitespace(),
    }
}
