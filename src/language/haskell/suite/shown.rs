//! Reads the output of `show` back as a value, so that it gets the diff that any other result gets.

use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::{Kind, Token};
use crate::language::test_suite::{constructed, verbatim};
use crate::language_id::Language;
use crate::value::{Value, show};

const DEEPEST: usize = 32;

/// What is not plain data is kept as it was written.
pub fn value_of(text: &str) -> Value {
    let tokens = Syntax::of(text).tokens;
    // The lexer drops what looks like a comment.
    let is_whole =
        tokens.first().zip(tokens.last()).is_some_and(|(a, z)| a.offset == 0 && z.bytes().end == text.len());
    if is_whole { value(text, &tokens, 0) } else { verbatim(text) }
}

fn value(text: &str, tokens: &[Token], depth: usize) -> Value {
    let written = &text[tokens[0].offset..tokens[tokens.len() - 1].bytes().end];
    let plain = (depth < DEEPEST)
        .then(|| scalar(written, tokens).or_else(|| compound(text, tokens, depth)))
        .flatten();
    plain.unwrap_or_else(|| verbatim(written))
}

fn scalar(written: &str, tokens: &[Token]) -> Option<Value> {
    let number = || written.parse().map(Value::Int).or_else(|_| written.parse().map(Value::Float)).ok();
    match (written, tokens) {
        ("True" | "False", _) => Some(Value::Bool(written == "True")),
        ("Nothing", _) => Some(Value::None),
        (_, [token]) if token.kind == Kind::String => unquoted(written).map(Value::String),
        (_, [_]) if written.starts_with('\'') => unquoted(written)?.parse().ok().map(Value::Char),
        _ => number().filter(|number| show(number, Language::Haskell) == written),
    }
}

fn compound(text: &str, tokens: &[Token], depth: usize) -> Option<Value> {
    let inner = |part: &[Token]| value(text, part, depth + 1);
    let items =
        |group: &[Token]| separated(group).map(|parts| parts.into_iter().map(inner).collect::<Vec<_>>());
    match &atoms(tokens)?[..] {
        [group] if group[0].text == "[" => items(group).map(Value::List),
        [group] if group[0].text == "(" => items(group).filter(|items| items.len() != 1).map(Value::Tuple),
        [[name], group] if name.kind == Kind::Upper && group[0].text == "{" => {
            let field = |part: &[Token]| match part {
                [label, mark, content @ ..] if mark.text == "=" && !content.is_empty() => {
                    Some((label.text.to_owned(), inner(content)))
                }
                _ => None,
            };
            let (labels, fields) = separated(group)?.into_iter().map(field).collect::<Option<_>>()?;
            Some(constructed(name.text, labels, fields))
        }
        [[name], arguments @ ..] if name.kind == Kind::Upper || name.text == "fromList" => {
            let mut fields = Vec::new();
            for argument in arguments {
                let field = match separated(argument).filter(|_| argument[0].text == "(").as_deref() {
                    Some([only]) => inner(only),
                    _ => inner(argument),
                };
                // An operator or a `Show` of its own would be shown otherwise than it was written.
                let is_bare = matches!(&field, Value::Data(data) if data.fields.is_empty());
                if argument[0].kind == Kind::Operator || (is_bare && argument.len() > 1) {
                    return None;
                }
                fields.push(field);
            }
            Some(match (name.text, &fields[..]) {
                ("Just", [content]) => Value::Some(Box::new(content.clone())),
                ("Right", [content]) => Value::Ok(Box::new(content.clone())),
                ("Left", [content]) => Value::Err(Box::new(content.clone())),
                _ => constructed(name.text, Vec::new(), fields),
            })
        }
        _ => None,
    }
}

/// Each token that stands alone, and each pair of brackets with what it holds.
pub fn atoms<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<Vec<&'t [Token<'a>]>> {
    let mut depth = 0;
    let ends_atom = |token: &Token| {
        depth += token.nesting();
        depth == 0
    };
    let atoms = tokens.split_inclusive(ends_atom).collect();
    (depth == 0).then_some(atoms)
}

/// What stands between the commas in a pair of brackets.
fn separated<'t, 'a>(group: &'t [Token<'a>]) -> Option<Vec<&'t [Token<'a>]>> {
    let [open, inside @ .., close] = group else { return None };
    if !matches!((open.text, close.text), ("(", ")") | ("[", "]") | ("{", "}")) {
        return None;
    }
    let mut depth = 0;
    let is_separator = |token: &Token| {
        depth += token.nesting();
        depth == 0 && token.text == ","
    };
    let parts: Vec<_> = inside.split(is_separator).filter(|_| !inside.is_empty()).collect();
    parts.iter().all(|part| !part.is_empty()).then_some(parts)
}

/// The text of a string or a character. `None` if it has an escape by name, such as `\SOH`.
pub fn unquoted(literal: &str) -> Option<String> {
    let mut letters = literal.get(1..literal.len().checked_sub(1)?)?.chars().peekable();
    let mut text = String::new();
    while let Some(letter) = letters.next() {
        if letter != '\\' {
            text.push(letter);
            continue;
        }
        match letters.next()? {
            '&' => {}
            'n' => text.push('\n'),
            't' => text.push('\t'),
            'r' => text.push('\r'),
            mark @ ('\\' | '"' | '\'') => text.push(mark),
            digit => {
                let mut code = digit.to_digit(10)?;
                while let Some(digit) = letters.next_if(char::is_ascii_digit) {
                    code = code.checked_mul(10)?.checked_add(digit.to_digit(10)?)?;
                }
                text.push(char::from_u32(code)?);
            }
        }
    }
    Some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shown_values_are_shown_as_they_were_written() {
        let texts = [
            r#"[Just (-1,'x'),Nothing,Right "a\n\"b"]"#,
            "Clock {hours = 1, minutes = [2.5,-0.0]}",
            "Node Leaf 18446744073709551616 (Node Leaf (-2) Leaf)",
            "fromList [(1,True)]",
            "Just (1 % 2)",
            "1 :| [2]",
            "2015-01-24 22:00:00 UTC",
            "a -- b",
            "1.0e-2",
            "(]",
            "",
        ];
        for text in texts {
            assert_eq!(show(&value_of(text), Language::Haskell), text);
        }
        assert_eq!(value_of("[1,2]"), Value::List(vec![Value::Int(1), Value::Int(2)]));
    }
}
