//! Sets of values to draw inputs from, and to shrink them within.

mod data;
mod draw;
mod function;
mod random;
mod scale;
mod sequence;
mod shrink;
mod sized;
mod smallest;

pub use data::{Constructors, Order, Variant};
pub use function::FunctionShape;
pub use scale::Scale;
pub use sequence::{Container, Sequence};
pub use sized::Arrangement;

use std::sync::Arc;

use super::Value;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Scalar(Scale),
    Sequence(Box<Sequence>),
    Tuple(Vec<Field>),
    Option(Box<Shape>),
    Result(Box<Shape>, Box<Shape>),
    Data(Arc<Constructors>),
    Function(Box<FunctionShape>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub shape: Shape,
    /// The first of the earlier fields that this sequence is as long as.
    pub as_long_as: Option<usize>,
}

/// A well-founded order: fewer parts, then simpler parts, then the simpler parts earlier.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Size {
    parts: usize,
    total_rank: u128,
    ranks: Vec<u128>,
}

impl Shape {
    pub fn tuple(shapes: impl IntoIterator<Item = Shape>) -> Shape {
        Shape::Tuple(shapes.into_iter().map(|shape| Field { shape, as_long_as: None }).collect())
    }

    pub fn allows(&self, value: &Value) -> bool {
        match (self, value) {
            (Shape::Scalar(scale), _) => scale.position(value).is_some(),
            (Shape::Sequence(sequence), _) => sequence.allows(value),
            (Shape::Tuple(fields), Value::Tuple(values)) if fields.len() == values.len() => {
                fields.iter().zip(values).all(|(field, value)| {
                    field.shape.allows(value)
                        && field.as_long_as.is_none_or(|other| length(&values[other]) == length(value))
                })
            }
            (Shape::Option(_), Value::None) => true,
            (Shape::Option(shape), Value::Some(inner))
            | (Shape::Result(shape, _), Value::Ok(inner))
            | (Shape::Result(_, shape), Value::Err(inner)) => shape.allows(inner),
            (Shape::Data(constructors), _) => constructors.allows(value),
            (Shape::Function(shape), Value::Function(function)) => shape.allows(function),
            _ => false,
        }
    }

    /// At most how many values there are.
    pub fn variety(&self) -> usize {
        match self {
            Shape::Scalar(scale) => usize::try_from(scale.count()).unwrap_or(usize::MAX),
            Shape::Sequence(sequence) => sequence.variety(),
            Shape::Tuple(fields) => {
                fields.iter().fold(1, |all, field| all.saturating_mul(field.shape.variety()))
            }
            Shape::Option(content) => content.variety().saturating_add(1),
            Shape::Result(ok, err) => ok.variety().saturating_add(err.variety()),
            Shape::Data(constructors) => constructors.variety,
            Shape::Function(shape) => shape.table.variety().saturating_mul(shape.result.variety()),
        }
    }

    /// How many parts a value can have with every sequence at its shortest.
    pub fn least_parts(&self) -> usize {
        let inside = match self {
            Shape::Scalar(_) => 0,
            Shape::Sequence(sequence) => sequence.item.least_parts().saturating_mul(sequence.shortest.max(1)),
            Shape::Tuple(fields) => {
                fields.iter().fold(0, |all, field| field.shape.least_parts().saturating_add(all))
            }
            Shape::Option(content) => content.least_parts(),
            Shape::Result(ok, err) => ok.least_parts().max(err.least_parts()),
            Shape::Data(constructors) => constructors.least_parts,
            Shape::Function(shape) => shape.table.least_parts().saturating_add(shape.result.least_parts()),
        };
        inside.saturating_add(1)
    }

    pub fn size(&self, value: &Value) -> Size {
        let mut ranks = Vec::new();
        self.rank_parts(value, &mut ranks);
        Size { parts: ranks.len(), total_rank: ranks.iter().sum(), ranks }
    }

    fn rank_parts(&self, value: &Value, ranks: &mut Vec<u128>) {
        ranks.push(match (self, value) {
            (Shape::Scalar(scale), _) => scale.position(value).map_or(0, |position| scale.rank(position)),
            (Shape::Sequence(_), _) => length(value) as u128,
            (Shape::Data(constructors), _) => constructors.position(value).unwrap_or(0) as u128,
            (_, Value::Err(_) | Value::Some(_)) => 1,
            _ => 0,
        });
        for (shape, part) in self.parts(value) {
            shape.rank_parts(&part, ranks);
        }
    }

    /// The values directly inside one, each with its shape.
    fn parts(&self, value: &Value) -> Vec<(&Shape, Value)> {
        match (self, value) {
            (Shape::Sequence(sequence), _) => {
                items(value).into_iter().map(|item| (&sequence.item, item)).collect()
            }
            (Shape::Tuple(fields), Value::Tuple(values)) => {
                fields.iter().map(|field| &field.shape).zip(values.iter().cloned()).collect()
            }
            (Shape::Option(shape), Value::Some(inner))
            | (Shape::Result(shape, _), Value::Ok(inner))
            | (Shape::Result(_, shape), Value::Err(inner)) => vec![(shape, (**inner).clone())],
            (Shape::Data(constructors), Value::Data(data)) => {
                let shapes = constructors.variant(value).into_iter().flat_map(|variant| &variant.fields);
                shapes.zip(data.fields.iter().cloned()).collect()
            }
            (Shape::Function(shape), Value::Function(function)) => {
                vec![(&shape.table, function.table.clone()), (&shape.result, function.otherwise.clone())]
            }
            _ => Vec::new(),
        }
    }

    /// The value with other [`Shape::parts`].
    fn with_parts(&self, value: &Value, parts: Vec<Value>) -> Value {
        match self {
            Shape::Scalar(_) => value.clone(),
            Shape::Sequence(sequence) => sequence.collect(parts),
            _ => value.with_parts(parts),
        }
    }

    /// Whether a value can hold one of a recursive type, and so needs a share of the room.
    fn can_grow(&self) -> bool {
        match self {
            Shape::Scalar(_) | Shape::Function(_) => false,
            Shape::Sequence(sequence) => sequence.item.can_grow(),
            Shape::Tuple(fields) => fields.iter().any(|field| field.shape.can_grow()),
            Shape::Option(content) => content.can_grow(),
            Shape::Result(ok, err) => ok.can_grow() || err.can_grow(),
            Shape::Data(constructors) => constructors.is_recursive,
        }
    }
}

/// The items of a list or set, the chars of a string, or the entries of a map as tuples.
fn items(value: &Value) -> Vec<Value> {
    match value {
        Value::List(items) | Value::Set(items) => items.clone(),
        Value::String(text) => text.chars().map(Value::Char).collect(),
        Value::Map(entries) => {
            entries.iter().cloned().map(|(key, value)| Value::Tuple(vec![key, value])).collect()
        }
        _ => Vec::new(),
    }
}

fn length(value: &Value) -> usize {
    match value {
        Value::List(items) | Value::Set(items) => items.len(),
        Value::String(text) => text.chars().count(),
        Value::Map(entries) => entries.len(),
        _ => 0,
    }
}
