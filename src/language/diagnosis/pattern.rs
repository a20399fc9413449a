//! Patterns over tokens, which so never match inside a string or a comment. docs/repairs.md has their syntax.

use std::ops::Range;

use serde::Deserialize;

/// A run is looked for this far, in tokens.
const LONGEST_RUN: usize = 120;
/// Outside brackets, these end an expression or a pattern.
const SEPARATORS: [&str; 7] = ["=", ";", ",", "|", "->", "<-", "=>"];

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub bytes: Range<usize>,
    pub line: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    /// A name that starts with a capital.
    Capital,
    Keyword,
    Number,
    Char,
    String,
    Operator,
    Punctuation,
}

#[derive(Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct Pattern(Vec<Part>);

#[derive(Debug, PartialEq)]
enum Part {
    /// A literal token has no name.
    Capture {
        name: String,
        shape: Shape,
    },
    PlaceStart,
    PlaceEnd,
    /// Between two lines.
    LineBreak,
    /// Between two tokens with no space.
    NoSpace,
}

#[derive(Debug, PartialEq)]
enum Shape {
    OneOf(Vec<String>),
    Kind(TokenKind),
    /// A name, a literal, or brackets with all that is in them.
    Term,
    /// A term with the fields, calls and indices after it.
    Chain,
    /// Terms and operators on one line.
    Phrase,
    /// Any tokens, or none.
    Anything,
}

#[derive(Clone)]
pub struct Match {
    pub whole: Range<usize>,
    /// What stands between `[[` and `]]`, or else the whole.
    pub place: Range<usize>,
    pub captures: Vec<(String, Range<usize>)>,
}

impl TryFrom<String> for Pattern {
    type Error = String;

    fn try_from(text: String) -> Result<Pattern, String> {
        text.split_whitespace().map(Part::parse).collect::<Result<_, _>>().map(Pattern)
    }
}

impl Part {
    fn parse(word: &str) -> Result<Part, String> {
        let capture = match word {
            "[[" => return Ok(Part::PlaceStart),
            "]]" => return Ok(Part::PlaceEnd),
            "$/" => return Ok(Part::LineBreak),
            "$~" => return Ok(Part::NoSpace),
            _ => word
                .strip_prefix('$')
                .filter(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '_')),
        };
        let Some(capture) = capture else {
            return Ok(Part::Capture { name: String::new(), shape: Shape::OneOf(vec![word.to_owned()]) });
        };
        let (name, shape) = capture.split_at(capture.find([':', '.', '(']).unwrap_or(capture.len()));
        let shape = match shape {
            "" => Shape::Term,
            ".." => Shape::Phrase,
            "..." => Shape::Anything,
            ":chain" => Shape::Chain,
            ":name" => Shape::Kind(TokenKind::Name),
            ":capital" => Shape::Kind(TokenKind::Capital),
            ":number" => Shape::Kind(TokenKind::Number),
            ":char" => Shape::Kind(TokenKind::Char),
            ":string" => Shape::Kind(TokenKind::String),
            ":operator" => Shape::Kind(TokenKind::Operator),
            _ => match shape.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
                Some(choices) => Shape::OneOf(choices.split(',').map(str::to_owned).collect()),
                None => return Err(format!("`{word}` is no part of a pattern")),
            },
        };
        Ok(Part::Capture { name: name.trim_start_matches('_').to_owned(), shape })
    }

    /// Where it can end if it starts at `at`, the nearest first.
    fn ends(&self, tokens: &[Token], at: usize) -> Vec<usize> {
        let neighbours = at.checked_sub(1).map(|before| &tokens[before]).zip(tokens.get(at));
        let here_if = |holds: bool| Vec::from_iter(holds.then_some(at));
        match self {
            Part::PlaceStart | Part::PlaceEnd => vec![at],
            Part::LineBreak => here_if(neighbours.is_none_or(|(before, next)| before.line < next.line)),
            Part::NoSpace => here_if(neighbours.is_some_and(|(a, b)| a.bytes.end == b.bytes.start)),
            Part::Capture { shape, .. } => shape.ends(tokens, at),
        }
    }
}

impl Shape {
    fn ends(&self, tokens: &[Token], at: usize) -> Vec<usize> {
        let one_if = |holds: &dyn Fn(&Token) -> bool| tokens.get(at).is_some_and(holds).then_some(at + 1);
        match self {
            Shape::OneOf(texts) => Vec::from_iter(one_if(&|token| texts.iter().any(|it| it == token.text))),
            Shape::Kind(kind) => Vec::from_iter(one_if(&|token| token.kind == *kind)),
            Shape::Term => Vec::from_iter(term_end(tokens, at)),
            Shape::Chain => Vec::from_iter(chain_end(tokens, at)),
            Shape::Phrase => phrase_ends(tokens, at),
            Shape::Anything => (at..=tokens.len().min(at + LONGEST_RUN)).collect(),
        }
    }
}

fn term_end(tokens: &[Token], start: usize) -> Option<usize> {
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate().skip(start).take(LONGEST_RUN) {
        match (token.kind, token.text) {
            (_, "(" | "[" | "{") => depth += 1,
            (_, ")" | "]" | "}") => depth = depth.checked_sub(1)?,
            (TokenKind::Keyword | TokenKind::Operator | TokenKind::Punctuation, _) if depth == 0 => {
                return None;
            }
            _ => {}
        }
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}

fn chain_end(tokens: &[Token], start: usize) -> Option<usize> {
    let before = tokens[..start].last();
    let continues_another = before.is_some_and(|before| {
        let ends_term = matches!(before.kind, TokenKind::Name) || matches!(before.text, ")" | "]");
        ends_term || matches!(before.text, "." | "::")
    });
    let mut end = term_end(tokens, start).filter(|_| !continues_another)?;
    loop {
        let next = match tokens.get(end).map(|token| token.text) {
            Some("." | "::") => term_end(tokens, end + 1),
            Some("(" | "[") => term_end(tokens, end),
            _ => None,
        };
        let Some(next) = next else { return Some(end) };
        end = next;
    }
}

fn phrase_ends(tokens: &[Token], start: usize) -> Vec<usize> {
    let (mut ends, mut at) = (Vec::new(), start);
    while let Some(token) = tokens.get(at).filter(|token| token.line == tokens[start].line) {
        at = match term_end(tokens, at) {
            Some(end) => end,
            None if SEPARATORS.contains(&token.text) || "([{}])".contains(token.text) => break,
            None => at + 1,
        };
        ends.push(at);
    }
    ends
}

impl Pattern {
    /// The shortest match from each token on.
    pub fn matches(&self, tokens: &[Token]) -> Vec<Match> {
        let mut found = Vec::new();
        for start in 0..tokens.len() {
            let mut bounds = vec![start];
            if self.complete(tokens, &mut bounds) {
                found.push(self.match_of(tokens, &bounds));
            }
        }
        found
    }

    /// `bounds` has the token at which each matched part starts, and then where the last of them ends.
    fn complete(&self, tokens: &[Token], bounds: &mut Vec<usize>) -> bool {
        let index = bounds.len() - 1;
        let Some(part) = self.0.get(index) else { return true };
        for end in part.ends(tokens, bounds[index]) {
            bounds.push(end);
            if self.agrees_with_namesake(index, tokens, bounds) && self.complete(tokens, bounds) {
                return true;
            }
            bounds.pop();
        }
        false
    }

    /// A name that is captured twice stands for the same code.
    fn agrees_with_namesake(&self, index: usize, tokens: &[Token], bounds: &[usize]) -> bool {
        let texts = |part: usize| tokens[bounds[part]..bounds[part + 1]].iter().map(|token| token.text);
        let Some(name) = self.name(index) else { return true };
        (0..index).all(|earlier| self.name(earlier) != Some(name) || texts(earlier).eq(texts(index)))
    }

    fn name(&self, index: usize) -> Option<&str> {
        match &self.0[index] {
            Part::Capture { name, .. } if !name.is_empty() => Some(name),
            _ => None,
        }
    }

    fn match_of(&self, tokens: &[Token], bounds: &[usize]) -> Match {
        let bytes = |start: usize, end: usize| {
            let end_byte = tokens[..end].last().map_or(0, |last| last.bytes.end);
            (if start < end { tokens[start].bytes.start } else { end_byte })..end_byte
        };
        let (first, last) = (bounds[0], bounds[self.0.len()]);
        let bound_of = |mark: Part| self.0.iter().position(|part| *part == mark).map(|index| bounds[index]);
        let capture = |index| Some((self.name(index)?.to_owned(), bytes(bounds[index], bounds[index + 1])));
        Match {
            whole: bytes(first, last),
            place: bytes(
                bound_of(Part::PlaceStart).unwrap_or(first),
                bound_of(Part::PlaceEnd).unwrap_or(last),
            ),
            captures: (0..self.0.len()).filter_map(capture).collect(),
        }
    }
}
