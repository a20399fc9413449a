//! Validates the shape of one generated param against its type.

use toml::Value as Toml;

use super::place::{Flaw, Place};
use super::raw_generate::{Length, RawShape};
use crate::value::shape::{Container, Scale, Sequence, Shape};
use crate::value::{Type, Value};

/// Simplest first. Every letter here changes case the same way in both languages.
const DEFAULT_ALPHABET: &str =
    "ab Aé1cdefghijklmnopqrstuvwxyzBCDEFGHIJKLMNOPQRSTUVWXYZ023456789.,-_!?'\"\\(:ÉñλЖ日🙂";
const DEFAULT_RANGE: (i64, i64) = (-1000, 1000);
/// By how many sequences there are around this one.
const DEFAULT_LONGEST: [usize; 4] = [40, 6, 6, 2];
const LONGEST: usize = 100_000;

/// What a shape hands down to those inside it.
#[derive(Clone, Copy)]
struct Inherited<'a> {
    /// `None` if the range holds no whole number.
    ints: Option<(i64, i64)>,
    floats: (f64, f64),
    alphabet: &'a str,
    sequences_around: usize,
    is_param: bool,
}

pub fn of_param(place: &Place, raw: &RawShape, kind: &Type) -> Result<Shape, Flaw> {
    let (low, high) = DEFAULT_RANGE;
    let defaults = Inherited {
        ints: Some(DEFAULT_RANGE),
        floats: (low as f64, high as f64),
        alphabet: DEFAULT_ALPHABET,
        sequences_around: 0,
        is_param: true,
    };
    build(place, raw, kind, defaults)
}

fn build<'a>(
    place: &Place,
    raw: &'a RawShape,
    kind: &Type,
    mut inherited: Inherited<'a>,
) -> Result<Shape, Flaw> {
    check_keys(place, raw, kind, inherited.is_param)?;
    inherited.is_param = false;
    if let Some(choices) = &raw.one_of {
        return Ok(Shape::Scalar(Scale::choices(place.key("one_of").values(choices, kind)?)));
    }
    if let Some(toml) = &raw.range {
        (inherited.ints, inherited.floats) = range(&place.key("range"), toml)?;
    }
    inherited.alphabet = raw.alphabet.as_deref().unwrap_or(inherited.alphabet);
    if inherited.alphabet.is_empty() {
        return Err(place.key("alphabet").flaw("the alphabet is empty", "give at least one character"));
    }
    let default = RawShape::default();
    let deeper = Inherited { sequences_around: inherited.sequences_around + 1, ..inherited };
    let item = |kind, inherited| {
        build(&place.key("items"), raw.items.as_deref().unwrap_or(&default), kind, inherited)
    };
    let field = |index: usize, kind, inherited| {
        let raw = raw.fields.as_ref().and_then(|fields| fields.get(index)).unwrap_or(&default);
        build(&place.key("fields").index(index), raw, kind, inherited)
    };
    let sequence = |container, item| sequence(place, raw, container, item, inherited.sequences_around);
    Ok(match kind {
        Type::Int => match inherited.ints {
            Some((low, high)) => Shape::Scalar(Scale::ints(low, high)),
            None => return Err(place.key("range").flaw("the range holds no int", "give whole numbers")),
        },
        Type::Float => Shape::Scalar(Scale::floats(inherited.floats.0, inherited.floats.1)),
        Type::Bool => Shape::Scalar(Scale::choices([false, true].map(Value::Bool))),
        Type::Char => Shape::Scalar(Scale::choices(inherited.alphabet.chars().map(Value::Char))),
        Type::String => sequence(Container::String, item(&Type::Char, deeper)?)?,
        Type::List(inner) => sequence(Container::List, item(inner, deeper)?)?,
        Type::Map(key, value) => {
            sequence(Container::Map, Shape::tuple([field(0, key, deeper)?, field(1, value, deeper)?]))?
        }
        Type::Tuple(kinds) => {
            let fields = kinds.iter().enumerate().map(|(index, kind)| field(index, kind, inherited));
            Shape::tuple(fields.collect::<Result<Vec<_>, _>>()?)
        }
        Type::Option(content) => Shape::Option(Box::new(item(content, inherited)?)),
        Type::Result(ok, err) => {
            Shape::Result(Box::new(field(0, ok, inherited)?), Box::new(field(1, err, inherited)?))
        }
    })
}

/// Refuses a key that would have no effect, since its author meant it to have one.
fn check_keys(place: &Place, raw: &RawShape, kind: &Type, is_param: bool) -> Result<(), Flaw> {
    let is_sequence = matches!(kind, Type::List(_) | Type::String | Type::Map(..));
    let item = if let Type::List(item) = kind { Some(&**item) } else { None };
    let has_numbers = kind.contains(&|kind| matches!(kind, Type::Int | Type::Float));
    let has_text = kind.contains(&|kind| matches!(kind, Type::Char | Type::String));
    let has_keys =
        matches!(item, Some(Type::Tuple(fields)) if !fields.is_empty()) || matches!(kind, Type::Map(..));
    let has_rows = matches!(item, Some(Type::List(_) | Type::String));
    let has_items = matches!(kind, Type::List(_) | Type::String | Type::Option(_));
    let field_count = match kind {
        Type::Tuple(fields) => Some(fields.len()),
        Type::Map(..) | Type::Result(..) => Some(2),
        _ => None,
    };
    let keys = [
        ("range", raw.range.is_some(), has_numbers, "types with ints or floats in them"),
        ("alphabet", raw.alphabet.is_some(), has_text, "types with chars or strings in them"),
        ("length", raw.length.is_some(), is_sequence, "lists, strings and maps"),
        ("sorted", raw.sorted, is_sequence, "lists and strings"),
        ("distinct", raw.distinct, is_sequence, "lists and strings"),
        ("distinct_keys", raw.distinct_keys, has_keys, "lists of tuples"),
        ("rectangular", raw.rectangular, has_rows, "lists of lists or strings"),
        (
            "same_length_as",
            raw.same_length_as.is_some(),
            is_sequence && is_param,
            "whole list or string params",
        ),
        ("items", raw.items.is_some(), has_items, "lists and options"),
        ("fields", raw.fields.is_some(), field_count.is_some(), "tuples, maps and results"),
    ];
    for (key, _, applies, purpose) in keys.into_iter().filter(|(_, given, ..)| *given) {
        if !applies {
            let help = format!("it is for {purpose}; `items` and `fields` reach the types inside this one");
            return Err(place.key(key).key_flaw(format!("`{key}` does not apply to this `{kind}`"), help));
        }
        if raw.one_of.is_some() {
            return Err(place
                .key(key)
                .key_flaw(format!("`{key}` has no effect beside `one_of`"), "remove one of them"));
        }
    }
    match (&raw.fields, field_count) {
        (Some(fields), Some(count)) if fields.len() != count => Err(place.key("fields").flaw(
            format!("`{kind}` has {count} fields, not {}", fields.len()),
            "give one table for each field; `{}` keeps the defaults",
        )),
        _ => Ok(()),
    }
}

type Ranges = (Option<(i64, i64)>, (f64, f64));

fn range(place: &Place, toml: &Toml) -> Result<Ranges, Flaw> {
    let malformed =
        || place.flaw("a range is two finite numbers, the lower first", "write it like `[-5, 5]`");
    let end = |toml: &Toml, round: fn(f64) -> f64| match toml {
        Toml::Integer(int) => Ok((*int, *int as f64)),
        Toml::Float(float) if float.is_finite() => Ok((round(*float) as i64, *float)),
        _ => Err(malformed()),
    };
    let Some([low, high]) = toml.as_array().map(Vec::as_slice) else { return Err(malformed()) };
    let (low, high) = (end(low, f64::ceil)?, end(high, f64::floor)?);
    if low.1 > high.1 {
        return Err(malformed());
    }
    Ok(((low.0 <= high.0).then_some((low.0, high.0)), (low.1, high.1)))
}

fn sequence(
    place: &Place,
    raw: &RawShape,
    container: Container,
    item: Shape,
    around: usize,
) -> Result<Shape, Flaw> {
    let (shortest, longest) = match raw.length.clone().map(Toml::try_into) {
        None => (0, DEFAULT_LONGEST[around.min(DEFAULT_LONGEST.len() - 1)]),
        Some(Ok(Length::Exactly(length))) if length <= LONGEST => (length, length),
        Some(Ok(Length::Between([low, high]))) if low <= high && high <= LONGEST => (low, high),
        Some(_) => {
            let message =
                format!("a length is a whole number from 0 to {LONGEST}, or two with the lower first");
            return Err(place.key("length").flaw(message, "write it like `3` or `[0, 8]`"));
        }
    };
    let is_map = container == Container::Map;
    let mut sequence = Sequence {
        container,
        item,
        shortest,
        longest,
        sorted: raw.sorted || is_map,
        distinct: raw.distinct,
        distinct_keys: raw.distinct_keys || is_map,
        rectangular: raw.rectangular,
    };
    let different = sequence.key_shape().map_or(usize::MAX, Shape::variety);
    if different < shortest {
        return Err(place.key("length").flaw(
            format!("{shortest} different items cannot be drawn from {different}"),
            "allow a shorter length, or a wider `range` or `alphabet`",
        ));
    }
    sequence.longest = longest.min(different);
    Ok(Shape::Sequence(Box::new(sequence)))
}
