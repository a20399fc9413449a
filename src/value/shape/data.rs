//! The shape of a declared type. A recursive one has a shape for each level, so its values are finite.

use std::fmt;
use std::sync::Arc;

use super::Shape;
use super::draw::{Source, divide};
use crate::value::{Tag, Value};

pub struct Constructors {
    /// Simplest first. There is at least one.
    pub(super) variants: Vec<Variant>,
    pub(super) is_recursive: bool,
    /// For a recursive type, about how many nodes a value has at most.
    most_nodes: usize,
    pub(super) order: Order,
    /// Kept, because the levels share their shapes, and a walk over them all would never end.
    pub(super) variety: usize,
    pub(super) least_parts: usize,
}

pub struct Variant {
    pub tag: Arc<Tag>,
    pub fields: Vec<Shape>,
}

/// Of a value's integers, read from left to right.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Order {
    pub sorted: bool,
    pub distinct: bool,
}

impl Constructors {
    /// `most_nodes` is `None` for a type that is not recursive. With no variants there is no shape.
    pub fn new(mut variants: Vec<Variant>, most_nodes: Option<usize>, order: Order) -> Option<Constructors> {
        let parts =
            |variant: &Variant| variant.fields.iter().map(Shape::least_parts).fold(0, usize::saturating_add);
        let values =
            |variant: &Variant| variant.fields.iter().map(Shape::variety).fold(1, usize::saturating_mul);
        variants.sort_by_key(|variant| (variant.growth() > (0, 0), parts(variant)));
        let least_parts = if most_nodes.is_some() {
            variants.iter().map(parts).min()
        } else {
            variants.iter().map(parts).max()
        }?;
        Some(Constructors {
            is_recursive: most_nodes.is_some(),
            most_nodes: most_nodes.unwrap_or(0),
            order,
            variety: variants.iter().map(values).fold(0, usize::saturating_add),
            least_parts,
            variants,
        })
    }

    pub(super) fn position(&self, value: &Value) -> Option<usize> {
        let Value::Data(data) = value else { return None };
        self.variants.iter().position(|variant| variant.tag == data.tag)
    }

    pub(super) fn variant(&self, value: &Value) -> Option<&Variant> {
        Some(&self.variants[self.position(value)?])
    }

    pub(super) fn allows(&self, value: &Value) -> bool {
        let fits = |variant: &Variant| {
            variant.fields.iter().zip(value.parts()).all(|(shape, field)| shape.allows(field))
        };
        self.variant(value).is_some_and(fits) && self.arranged(value.clone()) == *value
    }

    pub(super) fn draw(&self, source: &mut impl Source, room: Option<usize>) -> Value {
        let room = room.or_else(|| self.is_recursive.then(|| source.room(self.most_nodes))?);
        // With room left, only a constructor that can use it will do. With none, one that needs none.
        let suits = |variant: &&Variant| match room {
            None => true,
            Some(0) => variant.growth().0 == 0 || variant.tag == self.variants[0].tag,
            Some(_) => variant.growth() > (0, 0),
        };
        let mut choices: Vec<_> = self.variants.iter().filter(suits).collect();
        if choices.is_empty() {
            choices.extend(&self.variants);
        }
        let variant @ Variant { tag, fields } = choices[source.variant(choices.len())];
        // A list or an option takes room itself, for each node that it holds.
        let taken = variant.growth().0.min(1);
        let rooms = divide(source, room.map(|room| room.saturating_sub(taken)), fields.iter());
        let fields =
            fields.iter().zip(rooms).map(|(field, room)| field.draw_in(source, None, room)).collect();
        self.arranged(Value::data(tag, fields))
    }

    /// Values of the same type inside this one, and its fields under a simpler constructor.
    pub(super) fn cuts(&self, value: &Value, breadth: usize) -> Vec<Value> {
        let Value::Data(data) = value else { return Vec::new() };
        let (mut inside, mut level) = (Vec::new(), value.parts());
        while !level.is_empty() && inside.len() < breadth.min(6) {
            let is_alike =
                |part: &&&Value| matches!(part, Value::Data(inner) if inner.tag.family == data.tag.family);
            inside.extend(level.iter().filter(is_alike).take(breadth).map(|part| (*part).clone()));
            level = level.into_iter().flat_map(Value::parts).collect();
        }
        let simpler = &self.variants[..self.position(value).unwrap_or(0)];
        for variant in simpler.iter().take(breadth) {
            inside.extend(
                data.fields.get(..variant.fields.len()).map(|kept| Value::data(&variant.tag, kept.to_vec())),
            );
        }
        inside
    }

    /// Moves the integers into the order that they have to be in. That may push one out of its range.
    pub(super) fn arranged(&self, value: Value) -> Value {
        fn refilled(value: &Value, ints: &mut impl Iterator<Item = i64>) -> Value {
            match value {
                Value::Int(int) => Value::Int(ints.next().unwrap_or(*int)),
                _ => value.map_parts(|part| refilled(part, ints)),
            }
        }
        if self.order == Order::default() {
            return value;
        }
        let mut ints: Vec<_> = value
            .walk()
            .filter_map(|part| if let Value::Int(int) = part { Some(*int) } else { None })
            .collect();
        if self.order.distinct {
            let mut seen = std::collections::BTreeSet::new();
            for int in &mut ints {
                while !seen.insert(*int) {
                    *int = int.wrapping_add(1);
                }
            }
        }
        if self.order.sorted {
            ints.sort();
        }
        refilled(&value, &mut ints.into_iter())
    }
}

impl Variant {
    /// How many of its fields are sure to hold another node, and then how many may.
    pub(super) fn growth(&self) -> (usize, usize) {
        let growing = self.fields.iter().filter(|field| field.can_grow());
        let (may, sure): (Vec<_>, Vec<_>) =
            growing.partition(|field| matches!(field, Shape::Sequence(_) | Shape::Option(_)));
        (sure.len(), may.len())
    }
}

impl PartialEq for Constructors {
    fn eq(&self, other: &Constructors) -> bool {
        std::ptr::eq(self, other)
    }
}

impl fmt::Debug for Constructors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.variants.iter().map(|variant| &variant.tag.name)).finish()
    }
}
