//! Builds one value of a shape from a series of decisions.

use std::collections::BTreeSet;

use super::{Field, Scale, Sequence, Shape, length};
use crate::value::Value;

/// Whatever makes the decisions: a counter, or chance.
pub(super) trait Source {
    fn position(&mut self, scale: &Scale) -> i128;
    fn length(&mut self, shortest: usize, longest: usize) -> usize;
    /// `Some` rather than `None`, or `Err` rather than `Ok`, which chance favours as `percent` says.
    fn second_variant(&mut self, percent: u32) -> bool;

    /// A ready-made sequence to use instead of drawing one.
    fn reuse(&mut self, _: &Shape) -> Option<Value> {
        None
    }

    /// A chance to rearrange and remember the items of a sequence.
    fn finish(&mut self, sequence: &Sequence, items: Vec<Value>) -> Value {
        sequence.collect(items)
    }

    /// How often to draw again for an item that repeats and may not.
    fn retries(&self) -> usize {
        0
    }
}

impl Shape {
    /// Where constraints pull against each other, the shape may not allow the result.
    pub(super) fn draw(&self, source: &mut impl Source, wanted_length: Option<usize>) -> Value {
        match self {
            Shape::Scalar(scale) => scale.value(source.position(scale)),
            Shape::Sequence(sequence) => {
                let fits = |value: &Value| wanted_length.is_none_or(|wanted| wanted == length(value));
                source.reuse(self).filter(fits).unwrap_or_else(|| sequence.draw(source, wanted_length))
            }
            Shape::Tuple(fields) => {
                let mut values = Vec::new();
                for Field { shape, as_long_as } in fields {
                    let wanted_length = as_long_as.map(|other| length(&values[other]));
                    values.push(shape.draw(source, wanted_length));
                }
                Value::Tuple(values)
            }
            Shape::Option(content) if source.second_variant(75) => {
                Value::Some(Box::new(content.draw(source, None)))
            }
            Shape::Option(_) => Value::None,
            Shape::Result(_, err) if source.second_variant(30) => {
                Value::Err(Box::new(err.draw(source, None)))
            }
            Shape::Result(ok, _) => Value::Ok(Box::new(ok.draw(source, None))),
        }
    }
}

impl Sequence {
    fn draw(&self, source: &mut impl Source, wanted_length: Option<usize>) -> Value {
        let count = wanted_length.unwrap_or_else(|| source.length(self.shortest, self.longest));
        let mut items: Vec<Value> = Vec::new();
        let mut keys = BTreeSet::new();
        let mut spare_keys = None;
        for _ in 0..count {
            let width = items.first().filter(|_| self.rectangular).map(length);
            let mut item = self.item.draw(source, width);
            if let Some(key_shape) = self.key_shape() {
                for _ in 0..source.retries() {
                    if keys.contains(self.key(&item)) {
                        item = self.item.draw(source, width);
                    }
                }
                if keys.contains(self.key(&item)) {
                    let spares =
                        spare_keys.get_or_insert_with(|| key_shape.smallest(count, width).into_iter());
                    let Some(key) = spares.find(|key| !keys.contains(self.key_of_spare(key))) else { break };
                    item = self.with_key(item, key);
                }
                keys.insert(self.key(&item).clone());
            }
            items.push(item);
        }
        source.finish(self, items)
    }

    /// Spares are keys already, unless the items are listed choices, which cannot be taken apart.
    fn key_of_spare<'a>(&self, spare: &'a Value) -> &'a Value {
        if matches!(self.item, Shape::Tuple(_)) { spare } else { self.key(spare) }
    }

    fn with_key(&self, item: Value, key: Value) -> Value {
        match (&self.item, item) {
            (Shape::Tuple(_), Value::Tuple(mut fields)) if self.distinct_keys => {
                fields[0] = key;
                Value::Tuple(fields)
            }
            _ => key,
        }
    }
}
