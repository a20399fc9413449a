//! How values travel to a harness and back, as words separated by spaces.
//!
//! An input is all decimal numbers, since the harness knows its type. A result is tagged, since we
//! cannot trust it, and bracketed, since a lazy one is sent as it is produced and may never end.

use std::fmt::Write;
use std::str::SplitAsciiWhitespace;
use std::sync::Arc;

use super::{DEEPEST_VALUE, Declared, Tag, Type, Value};

/// Stands before an integer that is sent as the text of its digits.
const SPELT_OUT: i64 = i64::MIN;
const LONGEST_NAME: usize = 100;

/// Appends an input: collections give their length first, options and results a flag, and constructors
/// their index. A function is its table, and then its result for all other arguments.
pub fn encode(value: &Value, out: &mut String) {
    fn number(out: &mut String, number: impl std::fmt::Display) {
        let _ = write!(out, " {number}");
    }
    fn text(out: &mut String, text: &str) {
        number(out, text.chars().count());
        text.chars().for_each(|c| number(out, u32::from(c)));
    }
    fn spelt_out(out: &mut String, digits: &str) {
        number(out, SPELT_OUT);
        text(out, digits);
    }
    for part in value.walk() {
        match part {
            Value::Int(SPELT_OUT) => spelt_out(out, &SPELT_OUT.to_string()),
            Value::HugeInt(digits) => spelt_out(out, digits),
            Value::Int(int) => number(out, int),
            Value::Float(float) => number(out, float.to_bits().cast_signed()),
            Value::Char(c) => number(out, u32::from(*c)),
            Value::String(string) => text(out, string),
            Value::List(items) | Value::Set(items) => number(out, items.len()),
            Value::Map(entries) => number(out, entries.len()),
            Value::Bool(false) | Value::Unequal(_) | Value::None | Value::Err(_) => number(out, 0),
            Value::Bool(true) | Value::Some(_) | Value::Ok(_) => number(out, 1),
            Value::Data(data) => number(out, data.tag.index.unwrap_or_default()),
            Value::Tuple(_) | Value::Function(_) | Value::Unfinished => {}
        }
    }
}

/// Reads a whole result. `None` unless the words are exactly one value of the type.
pub fn decode(words: &str, kind: &Type) -> Option<Value> {
    let mut reader = Reader::new(words);
    let value = reader.value(kind)?;
    (!reader.ran_out && reader.words.next().is_none()).then_some(value)
}

/// Reads the start of a result, up to `most` words. `None` if there is nothing to show.
pub fn decode_start(words: &str, kind: &Type, most: usize) -> Option<Value> {
    let start = words.split_ascii_whitespace().take(most).collect::<Vec<_>>().join(" ");
    let value = Reader::new(&start).value(kind)?;
    Some(value).filter(|value| ![Value::Unfinished, Value::List(vec![Value::Unfinished])].contains(value))
}

/// Whether a result cannot be read because it nests deeper than [`DEEPEST_VALUE`].
pub fn is_too_deep(words: &str, kind: &Type) -> bool {
    let mut reader = Reader::new(words);
    reader.value(kind).is_none() && reader.depth > DEEPEST_VALUE
}

struct Reader<'a> {
    words: SplitAsciiWhitespace<'a>,
    ran_out: bool,
    /// After a failure, where that happened.
    depth: usize,
}

impl<'a> Reader<'a> {
    fn new(words: &'a str) -> Reader<'a> {
        Reader { words: words.split_ascii_whitespace(), ran_out: false, depth: 0 }
    }

    fn value(&mut self, kind: &Type) -> Option<Value> {
        if let Type::Tuple(fields) = kind {
            return self.fields(fields).map(Value::Tuple);
        }
        let Some(word) = self.words.next() else {
            self.ran_out = true;
            return Some(Value::Unfinished);
        };
        match (kind, word) {
            (Type::Bool, "U") => self.sides(),
            (Type::String | Type::Text, "[") => self.items(&Type::Char).map(text),
            (Type::List(item), "[") => self.items(item).map(Value::List),
            // A hash set, whose order is chance.
            (Type::List(item), "{") => self.items(item).map(sorted).map(Value::List),
            (Type::Set(item), "[" | "{") => self.items(item).map(sorted).map(Value::Set),
            (Type::Map(key, value), "[") => {
                self.items(&Type::Tuple(vec![*key.clone(), *value.clone()])).map(map)
            }
            (Type::Option(inner), "S") => self.part(inner).map(Box::new).map(Value::Some),
            (Type::Result(inner, _), "O") => self.part(inner).map(Box::new).map(Value::Ok),
            (Type::Result(_, inner), "E") => self.part(inner).map(Box::new).map(Value::Err),
            (Type::Declared(declared), _) => self.data(declared, word),
            _ => scalar(kind, word),
        }
    }

    fn part(&mut self, kind: &Type) -> Option<Value> {
        self.depth += 1;
        let part = if self.depth > DEEPEST_VALUE { None } else { self.value(kind) }?;
        self.depth -= 1;
        Some(part)
    }

    fn fields(&mut self, kinds: &[Type]) -> Option<Vec<Value>> {
        let mut fields = Vec::new();
        for kind in kinds {
            fields.push(self.part(kind)?);
        }
        Some(fields)
    }

    /// Each item follows a comma, since a unit has no words of its own.
    fn items(&mut self, kind: &Type) -> Option<Vec<Value>> {
        let mut items = Vec::new();
        while !self.ran_out {
            match self.words.next() {
                Some("]") => break,
                Some(",") => items.push(self.part(kind)?),
                Some(_) => return None,
                None => self.ran_out = true,
            }
        }
        if self.ran_out && items.last() != Some(&Value::Unfinished) {
            items.push(Value::Unfinished);
        }
        Some(items)
    }

    /// `D` and an index, or `X` and the name of a constructor that the kata does not declare.
    fn data(&mut self, declared: &Declared, word: &str) -> Option<Value> {
        if let Some(name) = word.strip_prefix('X') {
            return undeclared(declared, name);
        }
        let constructor = declared.constructor(word.strip_prefix('D')?.parse().ok()?)?;
        Some(Value::data(&constructor.tag, self.fields(&constructor.fields)?))
    }

    fn sides(&mut self) -> Option<Value> {
        match (self.value(&Type::String)?, self.value(&Type::String)?) {
            (Value::String(left), Value::String(right)) => Some(Value::Unequal(Box::new([left, right]))),
            _ => Some(Value::Bool(false)),
        }
    }
}

fn scalar(kind: &Type, word: &str) -> Option<Value> {
    Some(match (kind, word.split_at_checked(1)?) {
        (Type::Int | Type::Sized(_), ("i", digits)) => Value::integer(digits)?,
        (Type::Float, ("f", bits)) => Value::Float(f64::from_bits(bits.parse().ok()?)),
        (Type::Bool, ("b", flag @ ("0" | "1"))) => Value::Bool(flag == "1"),
        // A Haskell character may be a lone surrogate.
        (Type::Char, ("c", code)) => Value::Char(char::from_u32(code.parse().ok()?).unwrap_or('\u{fffd}')),
        (Type::Option(_), ("N", "")) => Value::None,
        _ => return None,
    })
}

fn undeclared(declared: &Declared, name: &str) -> Option<Value> {
    let name: String = name.chars().filter(|c| !super::is_invisible(*c)).take(LONGEST_NAME).collect();
    let family = declared.name().to_owned();
    let is_new = declared.constructor_named(&name).is_none();
    is_new.then(|| {
        Value::data(
            &Arc::new(Tag { family, index: None, name, labels: Vec::new(), is_record: false }),
            Vec::new(),
        )
    })
}

fn sorted(mut items: Vec<Value>) -> Vec<Value> {
    items.sort();
    items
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
