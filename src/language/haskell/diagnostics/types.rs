//! The types in GHC's messages, as a beginner would sort and spell them.

use crate::language::diagnosis::Sort;
use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::Kind;

const NUMBERS: [&str; 7] = ["Int", "Integer", "Double", "Float", "Word", "Rational", "Natural"];

/// The parts of a type between the `mark`s that are outside its brackets.
fn split<'a>(text: &'a str, mark: &str) -> Vec<&'a str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, c) in text.char_indices() {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        if depth == 0 && at >= start && text[at..].starts_with(mark) {
            parts.push(text[start..at].trim());
            start = at + mark.len();
        }
    }
    parts.push(text[start..].trim());
    parts
}

fn bare(text: &str) -> &str {
    let inside = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let is_grouping =
        |inside: &&str| !inside.is_empty() && split(text, " ").len() == 1 && split(inside, ",").len() == 1;
    inside.filter(is_grouping).map_or(text, bare)
}

fn arity(text: &str) -> usize {
    split(bare(text), "->").len() - 1
}

pub fn sort(text: &str) -> Sort {
    let text = bare(text);
    let words = split(text, " ");
    match words[0] {
        _ if arity(text) > 0 => Sort::Function,
        "String" | "[Char]" => Sort::Text,
        "()" => Sort::Unit,
        "Maybe" => Sort::Optional,
        "Either" => Sort::Result,
        "IO" => Sort::Action,
        "Bool" => Sort::Bool,
        "Char" => Sort::Char,
        head if head.starts_with('[') => Sort::List,
        head if head.starts_with('(') => Sort::Tuple,
        head if NUMBERS.contains(&head) => Sort::Number,
        head if head.starts_with(char::is_uppercase) => Sort::Named,
        _ if words.len() == 1 => Sort::Variable,
        // GHC names the variable of `Foldable` so.
        head if head.starts_with('t') => Sort::List,
        _ => Sort::Wrapped,
    }
}

/// What is inside a list, a `Maybe` or an action.
fn content(text: &str) -> Option<&str> {
    let text = bare(text);
    match sort(text) {
        Sort::Text => Some("Char"),
        Sort::List if text.starts_with('[') => text.strip_prefix('[')?.strip_suffix(']'),
        Sort::List | Sort::Optional | Sort::Action | Sort::Result => split(text, " ").pop(),
        _ => None,
    }
}

/// The innermost parts in which two types differ.
pub fn clash<'a>(a: &'a str, b: &'a str) -> (&'a str, &'a str) {
    let outer = |text| if sort(text) == Sort::Text { Sort::List } else { sort(text) };
    let is_open = |text: &str| spelt(text) == "_";
    if outer(a) != outer(b) {
        return (a, b);
    }
    let parts = match sort(a) {
        Sort::Function => (split(bare(a), "->"), split(bare(b), "->")),
        Sort::Tuple => {
            [a, b].map(|text| split(bare(text).get(1..bare(text).len() - 1).unwrap_or_default(), ",")).into()
        }
        _ => (Vec::from_iter(content(a)), Vec::from_iter(content(b))),
    };
    let is_comparable = parts.0.len() == parts.1.len();
    let mut pairs = parts.0.into_iter().zip(parts.1).map(|(a, b)| clash(a, b));
    let differing = pairs.find(|(a, b)| {
        a != b && !is_open(a) && !is_open(b) && (content(a).is_none() || outer(a) != outer(b))
    });
    differing.filter(|_| is_comparable).unwrap_or((a, b))
}

/// With `_` for what GHC has not worked out yet.
pub fn spelt(text: &str) -> String {
    let text = bare(text);
    let (mut plain, mut copied) = (String::new(), 0);
    for token in
        Syntax::of(text).tokens.iter().filter(|token| token.kind == Kind::Lower && token.text.ends_with('0'))
    {
        plain.extend([&text[copied..token.offset], "_"]);
        copied = token.offset + token.text.len();
    }
    let plain = (plain + &text[copied..]).replace("[Char]", "String");
    match (sort(text), plain.strip_prefix("_ ")) {
        (Sort::List, Some(item)) => format!("[{}]", bare(item)),
        _ => plain,
    }
}

/// Such as "a list (`[a]`)".
pub fn described(text: &str) -> String {
    let noun = match sort(text) {
        Sort::Function if arity(text) == 1 => "a function of one argument".to_owned(),
        Sort::Function => format!("a function of {} arguments", arity(text)),
        Sort::List if content(text).is_some_and(|item| sort(item) == Sort::List) => {
            "a list of lists".to_owned()
        }
        Sort::List => "a list".to_owned(),
        Sort::Tuple => "a tuple".to_owned(),
        Sort::Number => "a number".to_owned(),
        Sort::Action => "an action".to_owned(),
        Sort::Variable => "a single item".to_owned(),
        Sort::Wrapped => "a value in a monad or a container".to_owned(),
        _ => return format!("of type `{}`", spelt(text)),
    };
    if spelt(text).contains(char::is_alphabetic) { format!("{noun} (`{}`)", spelt(text)) } else { noun }
}
