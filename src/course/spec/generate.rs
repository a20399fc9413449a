//! Validates a check's `generate` key.

use indexmap::IndexMap;

use super::case::only_params;
use super::place::{Place, SpecError, suggest};
use super::raw_generate::{RawGenerate, RawShape};
use super::shape;
use crate::course::{Generate, Param};
use crate::value::shape::{Field, Sequence, Shape};

const DEFAULT_COUNT: i64 = 100;
const MOST_INPUTS: usize = 10_000;
const MOST_PARTS: usize = 1_000_000;

/// `None` for a count of 0, which turns generating off.
pub fn validate(place: &Place, raw: &RawGenerate, params: &[Param]) -> Result<Option<Generate>, SpecError> {
    Ok(Some(shapes(place, raw, params)?).filter(|generate| generate.count > 0))
}

pub fn shapes(place: &Place, raw: &RawGenerate, params: &[Param]) -> Result<Generate, SpecError> {
    let unshaped = IndexMap::new();
    let (count, raw_shapes) = match raw {
        RawGenerate::Count(count) => (*count, &unshaped),
        RawGenerate::Table(table) => (table.count.unwrap_or(DEFAULT_COUNT), &table.params),
    };
    let count = usize::try_from(count).ok().filter(|count| *count <= MOST_INPUTS).ok_or_else(|| {
        let help = format!("give a number from 0 to {MOST_INPUTS}; a few hundred are usually plenty");
        place.key("count").flaw(format!("{count} inputs cannot be generated"), help)
    })?;
    let table = place.key("params");
    only_params(&table, raw_shapes.keys(), params)?;
    let default = RawShape::default();
    let raws: Vec<_> = params.iter().map(|param| raw_shapes.get(&param.name).unwrap_or(&default)).collect();
    let mut fields = Vec::new();
    for (param, raw) in params.iter().zip(&raws) {
        let place = table.key(&param.name);
        let shape = shape::of_param(&place, raw, &param.kind)?;
        let link = |name: &String| leader(&place.key("same_length_as"), name, params, &fields);
        let as_long_as = raw.same_length_as.as_ref().map(link).transpose()?;
        fields.push(Field { shape, as_long_as });
    }
    for leader in 0..fields.len() {
        share_lengths(leader, &mut fields, &raws).map_err(|follower| {
            table.key(&params[follower].name).key("same_length_as").flaw(
                format!("`{}` can never be as long as `{}`", params[follower].name, params[leader].name),
                "give `length` to the earlier param alone, and allow enough different items",
            )
        })?;
    }
    let shapes = params.iter().map(|param| param.name.clone()).zip(fields).collect();
    let generate = Generate { count, always: None, shapes };
    let shape = generate.shape(params);
    if shape.least_parts() > MOST_PARTS {
        let message = format!("one input would have more than {MOST_PARTS} parts");
        return Err(place.flaw(message, "allow shorter lists, or build the large input in the call"));
    }
    if !shape.is_satisfiable() {
        return Err(
            place.flaw("no input has all of these shapes", "loosen `length`, `distinct` or `rectangular`")
        );
    }
    Ok(generate)
}

impl Generate {
    /// As a plain `generate = 100` would have it.
    pub fn of_types(params: &[Param]) -> Option<Generate> {
        validate(&Place::Top, &RawGenerate::Count(DEFAULT_COUNT), params).ok()?
    }
}

/// The first of the earlier params that are all as long as the named one.
fn leader(place: &Place, name: &str, params: &[Param], earlier: &[Field]) -> Result<usize, SpecError> {
    let is_sequence = |index: &usize| matches!(earlier[*index].shape, Shape::Sequence(_));
    let candidates: Vec<_> = (0..earlier.len()).filter(is_sequence).collect();
    match candidates.iter().find(|index| params[**index].name == name) {
        Some(index) => Ok(earlier[*index].as_long_as.unwrap_or(*index)),
        None => {
            let known: Vec<_> = candidates.iter().map(|index| params[*index].name.as_str()).collect();
            let message = format!("`{name}` is not an earlier list or string param without `one_of`");
            Err(place.flaw(message, suggest(name, &known, "such params")))
        }
    }
}

/// Narrows a param and those that are as long as it to the lengths that suit them all, or names a follower.
fn share_lengths(leader: usize, fields: &mut [Field], raws: &[&RawShape]) -> Result<(), usize> {
    let mut group: Vec<(usize, &mut Sequence)> = Vec::new();
    for (index, field) in fields.iter_mut().enumerate() {
        if let Shape::Sequence(sequence) = &mut field.shape
            && (index == leader || field.as_long_as == Some(leader))
        {
            group.push((index, sequence));
        }
    }
    let [_, .., (follower, _)] = group[..] else { return Ok(()) };
    // A default length gives way to a written one.
    let any_written = group.iter().any(|(index, _)| raws[*index].length.is_some());
    let (mut shortest, mut longest) = (0, usize::MAX);
    for (index, sequence) in &group {
        if raws[*index].length.is_some() || !any_written {
            shortest = shortest.max(sequence.shortest);
            longest = longest.min(sequence.longest);
        }
        longest = longest.min(sequence.key_shape().map_or(usize::MAX, Shape::variety));
    }
    for (_, sequence) in group {
        (sequence.shortest, sequence.longest) = (shortest, longest);
    }
    if shortest <= longest { Ok(()) } else { Err(follower) }
}
