//! Makes a long value fit. What is shown is always a well-formed value, and the fold marks stand outside it.

use std::ops::Range;

use crate::language_id::Language;
use crate::report::text::{clip, fits};
use crate::value::{Value, show};

/// The number of items in a list, a string or a map.
pub fn length(value: &Value) -> Option<usize> {
    match value {
        Value::List(items) => Some(items.len()),
        Value::String(text) => Some(text.chars().count()),
        Value::Map(entries) => Some(entries.len()),
        _ => None,
    }
}

/// As much of the range as the list, string or map has.
pub fn slice(value: &Value, range: Range<usize>) -> Value {
    let (start, count) = (range.start, range.len());
    match value {
        Value::List(items) => Value::List(items.iter().skip(start).take(count).cloned().collect()),
        Value::String(text) => Value::String(text.chars().skip(start).take(count).collect()),
        Value::Map(entries) => Value::Map(entries.iter().skip(start).take(count).cloned().collect()),
        other => other.clone(),
    }
}

/// The whole value if it fits, else its start and a mark that says so.
pub fn shortened(value: &Value, language: Language, width: usize) -> String {
    let whole = show(value, language);
    if fits(&whole, width) {
        return whole;
    }
    let outer_only = |most: usize| {
        let left_out = length(value)?.checked_sub(most).filter(|left_out| *left_out > 0)?;
        Some(format!("{} … {left_out} more", show(&slice(value, 0..most), language)))
    };
    let at_every_depth = |most| Some(format!("{} … cut short", show(&pruned(value, most), language)));
    longest(width, outer_only)
        .or_else(|| longest(width, at_every_depth))
        .unwrap_or_else(|| clip(&whole, width))
}

fn longest(width: usize, with_items: impl Fn(usize) -> Option<String>) -> Option<String> {
    (1..width).map_while(|most| with_items(most).filter(|text| fits(text, width))).last()
}

fn pruned(value: &Value, most: usize) -> Value {
    let prune = |inner: &Value| pruned(inner, most);
    match value {
        Value::List(items) => Value::List(items.iter().take(most).map(prune).collect()),
        Value::Map(entries) => {
            Value::Map(entries.iter().take(most).map(|(key, value)| (prune(key), prune(value))).collect())
        }
        Value::Tuple(fields) => Value::Tuple(fields.iter().map(prune).collect()),
        Value::Some(content) => Value::Some(prune(content).into()),
        Value::Ok(content) => Value::Ok(prune(content).into()),
        Value::Err(content) => Value::Err(prune(content).into()),
        other => slice(other, 0..most),
    }
}
