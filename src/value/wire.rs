//! How values travel to a harness and back, as words separated by spaces.
//!
//! An input is all decimal numbers, since the harness knows its type. A result is tagged, since we
//! cannot trust it, and bracketed, since a lazy one is sent as it is produced and may never end.

use std::fmt::Write;
use std::iter::Peekable;
use std::str::SplitAsciiWhitespace;

use super::{Type, Value};

/// Appends an input: collections give their length first, and options and results a flag.
pub fn encode(value: &Value, out: &mut String) {
    fn number(out: &mut String, number: impl std::fmt::Display) {
        let _ = write!(out, " {number}");
    }
    match value {
        Value::Int(int) => number(out, int),
        Value::Float(float) => number(out, float.to_bits().cast_signed()),
        Value::Bool(flag) => number(out, u8::from(*flag)),
        Value::Char(c) => number(out, u32::from(*c)),
        Value::String(text) => {
            number(out, text.chars().count());
            text.chars().for_each(|c| number(out, u32::from(c)));
        }
        Value::List(items) => {
            number(out, items.len());
            items.iter().for_each(|item| encode(item, out));
        }
        Value::Tuple(fields) => fields.iter().for_each(|field| encode(field, out)),
        Value::None => number(out, 0),
        Value::Some(inner) | Value::Ok(inner) | Value::Err(inner) => {
            number(out, u8::from(!matches!(value, Value::Err(_))));
            encode(inner, out);
        }
        Value::Map(entries) => {
            number(out, entries.len());
            entries.iter().flat_map(|(key, value)| [key, value]).for_each(|part| encode(part, out));
        }
        // Only results hold these.
        Value::HugeInt(_) | Value::Unfinished => {}
    }
}

/// Reads a whole result. `None` unless the words are exactly one value of the type.
pub fn decode(words: &str, kind: &Type) -> Option<Value> {
    let mut reader = Reader { words: words.split_ascii_whitespace().peekable(), ran_out: false };
    let value = reader.value(kind)?;
    (!reader.ran_out && reader.words.next().is_none()).then_some(value)
}

/// Reads the start of a result, up to `most` words. `None` if there is nothing to show.
pub fn decode_start(words: &str, kind: &Type, most: usize) -> Option<Value> {
    let start = words.split_ascii_whitespace().take(most).collect::<Vec<_>>().join(" ");
    let value = Reader { words: start.split_ascii_whitespace().peekable(), ran_out: false }.value(kind)?;
    Some(value).filter(|value| ![Value::Unfinished, Value::List(vec![Value::Unfinished])].contains(value))
}

/// Follows the type, so a hostile reply cannot nest deeper than the spec does.
struct Reader<'a> {
    words: Peekable<SplitAsciiWhitespace<'a>>,
    ran_out: bool,
}

impl Reader<'_> {
    fn value(&mut self, kind: &Type) -> Option<Value> {
        if let Type::Tuple(fields) = kind {
            return fields.iter().map(|field| self.value(field)).collect::<Option<_>>().map(Value::Tuple);
        }
        let Some(word) = self.words.next() else {
            self.ran_out = true;
            return Some(Value::Unfinished);
        };
        Some(match (kind, word.split_at_checked(1)?) {
            (Type::Int, ("i", digits)) => integer(digits)?,
            (Type::Float, ("f", bits)) => Value::Float(f64::from_bits(bits.parse().ok()?)),
            (Type::Bool, ("b", flag @ ("0" | "1"))) => Value::Bool(flag == "1"),
            // A Haskell character may be a lone surrogate.
            (Type::Char, ("c", code)) => {
                Value::Char(char::from_u32(code.parse().ok()?).unwrap_or('\u{fffd}'))
            }
            (Type::String, ("[", "")) => text(self.items(&Type::Char)?),
            (Type::List(item), ("[", "")) => Value::List(self.items(item)?),
            (Type::Map(key, value), ("[", "")) => {
                map(self.items(&Type::Tuple(vec![*key.clone(), *value.clone()]))?)
            }
            (Type::Option(_), ("N", "")) => Value::None,
            (Type::Option(inner), ("S", "")) => Value::Some(Box::new(self.value(inner)?)),
            (Type::Result(inner, _), ("O", "")) => Value::Ok(Box::new(self.value(inner)?)),
            (Type::Result(_, inner), ("E", "")) => Value::Err(Box::new(self.value(inner)?)),
            _ => return None,
        })
    }

    /// Each item follows a comma, since a unit has no words of its own.
    fn items(&mut self, kind: &Type) -> Option<Vec<Value>> {
        let mut items = Vec::new();
        while !self.ran_out {
            match self.words.next() {
                Some("]") => break,
                Some(",") => items.push(self.value(kind)?),
                Some(_) => return None,
                None => self.ran_out = true,
            }
        }
        if self.ran_out && items.last() != Some(&Value::Unfinished) {
            items.push(Value::Unfinished);
        }
        Some(items)
    }
}

fn integer(digits: &str) -> Option<Value> {
    let magnitude = digits.strip_prefix('-').unwrap_or(digits);
    let is_number = !magnitude.is_empty() && magnitude.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| digits.parse().map_or_else(|_| Value::HugeInt(digits.to_owned()), Value::Int))
}

fn text(items: Vec<Value>) -> Value {
    let chars = items.iter().map(|item| if let Value::Char(c) = item { Some(*c) } else { None });
    chars.collect::<Option<_>>().map_or(Value::List(items), Value::String)
}

fn map(items: Vec<Value>) -> Value {
    let entry = |item| match item {
        Value::Tuple(mut pair) => pair.pop().and_then(|value| Some((pair.pop()?, value))),
        _ => Some((Value::Unfinished, Value::Unfinished)),
    };
    let mut entries: Vec<_> = items.into_iter().filter_map(entry).collect();
    entries.sort();
    Value::Map(entries)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn nested() -> Type {
        let result = Type::Result(Box::new(Type::Int), Box::new(Type::String));
        Type::List(Box::new(Type::Tuple(vec![Type::Option(Box::new(result)), Type::Tuple(Vec::new())])))
    }

    fn reply_and_value(items: &[Option<Result<i64, String>>]) -> (String, Value) {
        let item = |item: &Option<Result<i64, String>>| match item {
            None => (" , N".to_owned(), Value::None),
            Some(Ok(int)) => {
                (format!(" , S O i{int}"), Value::Some(Value::Ok(Value::Int(*int).into()).into()))
            }
            Some(Err(text)) => {
                let chars: String = text.chars().map(|c| format!(" , c{}", u32::from(c))).collect();
                (
                    format!(" , S E [{chars} ]"),
                    Value::Some(Value::Err(Value::String(text.clone()).into()).into()),
                )
            }
        };
        let (words, values): (String, Vec<_>) = items.iter().map(item).unzip();
        let pairs = values.into_iter().map(|value| Value::Tuple(vec![value, Value::Tuple(Vec::new())]));
        (format!("[{words} ]"), Value::List(pairs.collect()))
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn only_the_whole_reply_is_a_result(items in prop::collection::vec(any::<Option<Result<i64, String>>>(), 0..5)) {
            let (reply, value) = reply_and_value(&items);
            prop_assert_eq!(decode(&reply, &nested()), Some(value));
            prop_assert_eq!(decode(&format!("[ ] {reply}"), &nested()), None);
            for (cut, _) in reply.match_indices(' ') {
                prop_assert_eq!(decode(&reply[..cut], &nested()), None);
            }
        }

        #[test]
        fn noise_is_a_result_only_if_it_is_bracketed(noise in "([\\[\\],NSOE]|[icfb]-?[0-9]{0,22}|\\PC| ){0,12}") {
            decode_start(&noise, &nested(), 6);
            let is_bracketed = noise.trim().starts_with('[') && noise.trim().ends_with(']');
            prop_assert!(is_bracketed || decode(&noise, &nested()).is_none());
        }
    }

    #[test]
    fn the_start_of_an_endless_result_is_kept() {
        let start =
            decode_start("[ , i1 , i99999999999999999999 , i3 , i4", &Type::List(Box::new(Type::Int)), 5);
        let huge = Value::HugeInt("99999999999999999999".to_owned());
        assert_eq!(start, Some(Value::List(vec![Value::Int(1), huge, Value::Unfinished])));
    }
}
