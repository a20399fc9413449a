//! Validates the ranges of numbers and the lengths of sequences.

use toml::Value as Toml;

use crate::course::spec::place::{Place, SpecError};
use crate::course::spec::raw_generate::{Length, RawShape};
use crate::value::Width;
use crate::value::shape::{Container, Scale, Sequence, Shape};

/// By how many sequences there are around this one.
const DEFAULT_LONGEST: [usize; 4] = [40, 6, 6, 2];
const LONGEST: usize = 100_000;

/// The part of the range that the width can hold.
pub fn ints(place: &Place, width: Width, range: Option<(i64, i64)>) -> Result<Shape, SpecError> {
    let (least, greatest) = width.bounds().unwrap_or((i128::MIN, u128::MAX));
    let (least, greatest) = (least.try_into().unwrap_or(i64::MIN), greatest.try_into().unwrap_or(i64::MAX));
    match range.map(|(low, high)| (low.max(least), high.min(greatest))) {
        Some((low, high)) if low <= high => Ok(Shape::Scalar(Scale::ints(low, high))),
        Some(_) => {
            let help = format!("give numbers from {least} to {greatest}");
            Err(place.key("range").flaw(format!("the range holds no `{}`", width.name()), help))
        }
        None => Err(place.key("range").flaw("the range holds no int", "give whole numbers")),
    }
}

type Ranges = (Option<(i64, i64)>, (f64, f64));

pub fn range(place: &Place, toml: &Toml) -> Result<Ranges, SpecError> {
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

pub fn sequence(
    place: &Place,
    raw: &RawShape,
    container: Container,
    item: Shape,
    around: usize,
) -> Result<Shape, SpecError> {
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
    let (is_map, is_set) = (container == Container::Map, container == Container::Set);
    let mut sequence = Sequence {
        container,
        item,
        shortest,
        longest,
        sorted: raw.sorted || is_map || is_set,
        distinct: raw.distinct || is_set,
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
