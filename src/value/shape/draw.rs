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

    /// One of so many constructors, of which the earlier are simpler.
    fn variant(&mut self, count: usize) -> usize;

    /// How many nodes a value of a recursive type should have, up to `most`. `None` leaves that to the decisions.
    fn room(&mut self, _most: usize) -> Option<usize> {
        None
    }

    /// Divides the room for nodes among so many parts.
    fn shares(&mut self, _room: usize, parts: usize) -> Vec<usize> {
        vec![0; parts]
    }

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
        self.draw_in(source, wanted_length, None)
    }

    /// Inside a value of a recursive type, `room` is how many of its nodes this part may hold.
    pub(super) fn draw_in(
        &self,
        source: &mut impl Source,
        wanted_length: Option<usize>,
        room: Option<usize>,
    ) -> Value {
        let room = room.filter(|_| self.can_grow());
        match self {
            Shape::Data(constructors) => constructors.draw(source, room),
            Shape::Function(function) => function.draw(source),
            Shape::Sequence(sequence) if let Some(room) = room => {
                let most = room.clamp(sequence.shortest, sequence.longest);
                let fewest = sequence.shortest.max(most.min(1));
                let count = fewest + source.variant(most - fewest + 1);
                let shares = source.shares(room.saturating_sub(count), count);
                let mut items: Vec<_> = shares
                    .into_iter()
                    .map(|share| sequence.item.draw_in(source, None, Some(share)))
                    .collect();
                let mut keys = BTreeSet::new();
                items
                    .retain(|item| sequence.key_shape().is_none() || keys.insert(sequence.key(item).clone()));
                sequence.collect(items)
            }
            Shape::Scalar(scale) => scale.value(source.position(scale)),
            Shape::Sequence(sequence) => {
                let fits = |value: &Value| wanted_length.is_none_or(|wanted| wanted == length(value));
                source.reuse(self).filter(fits).unwrap_or_else(|| sequence.draw(source, wanted_length))
            }
            Shape::Tuple(fields) => {
                let mut values = Vec::new();
                let rooms = divide(source, room, fields.iter().map(|field| &field.shape));
                for (Field { shape, as_long_as }, room) in fields.iter().zip(rooms) {
                    let wanted_length = as_long_as.map(|other| length(&values[other]));
                    values.push(shape.draw_in(source, wanted_length, room));
                }
                Value::Tuple(values)
            }
            Shape::Option(content) if room.map_or_else(|| source.second_variant(75), |room| room > 0) => {
                Value::Some(Box::new(content.draw_in(source, None, room.map(|room| room - 1))))
            }
            Shape::Option(_) => Value::None,
            Shape::Result(_, err) if source.second_variant(30) => {
                Value::Err(Box::new(err.draw_in(source, None, room)))
            }
            Shape::Result(ok, _) => Value::Ok(Box::new(ok.draw_in(source, None, room))),
        }
    }
}

/// The room of each part: a share for those that can grow.
pub(super) fn divide<'a>(
    source: &mut impl Source,
    room: Option<usize>,
    parts: impl Iterator<Item = &'a Shape>,
) -> Vec<Option<usize>> {
    let grows: Vec<_> = parts.map(|part| room.is_some() && part.can_grow()).collect();
    let count = grows.iter().filter(|grows| **grows).count();
    let mut shares = room.map(|room| source.shares(room, count)).unwrap_or_default();
    grows.into_iter().map(|grows| shares.pop_if(|_| grows)).collect()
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
