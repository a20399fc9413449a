//! Reads `Debug` output back as a value, so that it gets the diff that any other result gets.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::Lit;

use crate::language::rust::syntax;
use crate::language::test_suite::{constructed, verbatim};
use crate::value::Value;

const DEEPEST: usize = 32;

/// What is not plain data is kept as it was written.
pub fn value_of(text: &str) -> Value {
    let tokens = syntax::stream(text).ok().map(Vec::from_iter);
    // The lexer drops what looks like a comment.
    let is_whole = |tokens: &Vec<_>| bytes(tokens) == Some(0..text.len());
    tokens.filter(is_whole).and_then(|tokens| value(text, &tokens, 0)).unwrap_or_else(|| verbatim(text))
}

fn bytes(tokens: &[TokenTree]) -> Option<Range<usize>> {
    Some(tokens.first()?.span().byte_range().start..tokens.last()?.span().byte_range().end)
}

fn split(tokens: &[TokenTree], mark: char) -> Vec<&[TokenTree]> {
    let parts = tokens.split(|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark));
    parts.filter(|part| !part.is_empty()).collect()
}

fn value(text: &str, tokens: &[TokenTree], depth: usize) -> Option<Value> {
    let written = text.get(bytes(tokens)?).filter(|_| depth < DEEPEST)?;
    let inner = |part: &[TokenTree]| value(text, part, depth + 1);
    let plain = match tokens {
        [TokenTree::Group(group)] => compound(None, group, inner),
        [TokenTree::Ident(name), TokenTree::Group(group)] => compound(Some(&name.to_string()), group, inner),
        _ if written == "None" => Some(Value::None),
        _ => scalar(written),
    };
    Some(plain.unwrap_or_else(|| verbatim(written)))
}

fn compound(
    name: Option<&str>,
    group: &Group,
    inner: impl Fn(&[TokenTree]) -> Option<Value>,
) -> Option<Value> {
    let tokens = Vec::from_iter(group.stream());
    let parts = split(&tokens, ',');
    let items = || parts.iter().map(|part| inner(part)).collect::<Option<Vec<_>>>();
    let entry = |part: &&[TokenTree]| match split(part, ':')[..] {
        [key, content] => Some((key.to_vec(), inner(content)?)),
        _ => None,
    };
    let entries =
        || parts.iter().map(entry).collect::<Option<Vec<_>>>().filter(|entries| !entries.is_empty());
    match (name, group.delimiter()) {
        (None, Delimiter::Bracket) => items().map(Value::List),
        (None, Delimiter::Parenthesis) if parts.len() != 1 => items().map(Value::Tuple),
        // Sorted, since the order of a hash map's entries means nothing.
        (None, Delimiter::Brace) => Some(match entries() {
            Some(entries) => {
                let entries = entries.into_iter().map(|(key, content)| Some((inner(&key)?, content)));
                Value::Map(sorted(entries.collect::<Option<_>>()?))
            }
            None => Value::Set(sorted(items()?)),
        }),
        (Some(name), Delimiter::Parenthesis) => Some(match (name, &items()?[..]) {
            ("Some", [content]) => Value::Some(Box::new(content.clone())),
            ("Ok", [content]) => Value::Ok(Box::new(content.clone())),
            ("Err", [content]) => Value::Err(Box::new(content.clone())),
            (_, []) => return None,
            (_, fields) => constructed(name, Vec::new(), fields.to_vec()),
        }),
        (Some(name), Delimiter::Brace) => {
            let field = |(label, content): (Vec<_>, _)| (TokenStream::from_iter(label).to_string(), content);
            let (labels, fields) = entries()?.into_iter().map(field).unzip();
            Some(constructed(name, labels, fields))
        }
        _ => None,
    }
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort();
    items
}

fn scalar(written: &str) -> Option<Value> {
    match syntax::fragment(written)? {
        Lit::Str(string) => Some(Value::String(string.value())),
        Lit::Char(letter) => Some(Value::Char(letter.value())),
        Lit::Bool(flag) => Some(Value::Bool(flag.value)),
        Lit::Int(_) => written.parse().ok().filter(|int: &i64| int.to_string() == written).map(Value::Int),
        Lit::Float(_) => {
            written.parse().ok().filter(|float| format!("{float:?}") == written).map(Value::Float)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language_id::Language;
    use crate::value::show;

    #[test]
    fn debug_output_is_shown_as_it_was_written() {
        let texts = [
            r#"[Some((-1, 'x')), None, Ok("a\n\"b")]"#,
            "Clock { hours: 1, minutes: [2.5, -0.0] }",
            "Node(Leaf, 18446744073709551616, Leaf)",
            "{1: {true}, 2: {}}",
            "2015-01-24 22:00:00.0",
            "Hidden { .. }",
            "http://a (b",
            "1 // 2",
            "007",
            "",
        ];
        for text in texts {
            assert_eq!(show(&value_of(text), Language::Rust), text);
        }
    }

    #[test]
    fn only_the_order_of_a_map_or_a_set_is_lost() {
        assert_eq!(value_of("{'b': {2, 1}, 'a': {}}"), value_of("{'a': {}, 'b': {1, 2}}"));
        assert_ne!(value_of("[North, South]"), value_of("[South, North]"));
    }
}
