//! Proposes smaller values within a shape, in search of the smallest one that still fails.

use std::collections::BTreeSet;
use std::mem::discriminant;
use std::ops::Range;

use super::{Field, Scale, Sequence, Shape, items, length};
use crate::value::Value;

impl Shape {
    /// Different values that the shape allows, each of a lesser [`super::Size`], smallest first.
    pub fn smaller(&self, value: &Value) -> Vec<Value> {
        let size = self.size(value);
        // Each candidate is a whole copy, so a large value gets few of them.
        let breadth = (20_000 / size.parts).clamp(2, 48);
        let mut candidates = self.smallest(breadth.min(8), None);
        let cuts = self.cuts(value, breadth);
        // An index or a count may have to fall with the length of its list.
        for cut in cuts.iter().rev().take(breadth) {
            candidates.extend(self.with_lowered_field(cut));
        }
        candidates.extend(cuts);
        candidates.extend(self.joint_moves(value, breadth));
        candidates.extend(self.single_moves(value, breadth));
        let allowed = candidates.into_iter().filter(|candidate| self.allows(candidate));
        let sized: BTreeSet<_> = allowed.map(|candidate| (self.size(&candidate), candidate)).collect();
        sized.into_iter().filter(|(smaller, _)| *smaller < size).map(|(_, candidate)| candidate).collect()
    }

    /// The value with parts removed, joined or swapped, at any depth.
    fn cuts(&self, value: &Value, breadth: usize) -> Vec<Value> {
        let mut cuts = match (self, value) {
            (Shape::Sequence(sequence), _) => sequence.cuts(&items(value), breadth),
            (Shape::Tuple(fields), Value::Tuple(values)) => linked_cuts(fields, values, breadth),
            (Shape::Option(_), Value::Some(_)) | (Shape::Result(..), Value::Err(_)) => self.smallest(1, None),
            // One of the table's results may do for all arguments.
            (Shape::Function(_), Value::Function(function)) => {
                let constant = |(_, result): &(Value, Value)| {
                    value.with_parts(vec![Value::Map(Vec::new()), result.clone()])
                };
                function.entries().iter().take(breadth).map(constant).collect()
            }
            (Shape::Data(constructors), _) => {
                [self.smallest(1, None), constructors.cuts(value, breadth)].concat()
            }
            _ => Vec::new(),
        };
        let (shapes, parts): (Vec<_>, Vec<_>) = self.parts(value).into_iter().unzip();
        let reach = if matches!(self, Shape::Sequence(_)) { breadth } else { parts.len() };
        for (index, shape) in shapes.iter().enumerate().take(reach) {
            for cut in shape.cuts(&parts[index], breadth) {
                let mut parts = parts.clone();
                parts[index] = cut;
                cuts.push(self.with_parts(value, parts));
            }
        }
        cuts
    }

    fn with_lowered_field(&self, value: &Value) -> Vec<Value> {
        let (shapes, parts): (Vec<_>, Vec<_>) = self.parts(value).into_iter().unzip();
        let lowered = |(index, shape): (usize, &&Shape)| match shape {
            Shape::Scalar(scale) if scale.is_numeric() && matches!(self, Shape::Tuple(_)) => {
                let mut parts = parts.clone();
                parts[index] = scale.value(scale.position(&parts[index])? - 1);
                Some(Value::Tuple(parts))
            }
            _ => None,
        };
        shapes.iter().enumerate().filter_map(lowered).collect()
    }

    /// Changes that keep equal scalars equal, or neighbours neighbours.
    fn joint_moves(&self, value: &Value, breadth: usize) -> Vec<Value> {
        let scalars = self.scalars(value);
        let mut moves = Vec::new();
        let mut seen = BTreeSet::new();
        let different =
            scalars.iter().filter(|(scale, at)| seen.insert(scale.value(*at))).take(breadth.min(12));
        for (scale, at) in different {
            let original = scale.value(*at);
            let alike =
                |other: &Scale, position| discriminant(&other.value(position)) == discriminant(&original);
            for target in nearer(scale, *at, breadth) {
                let change = |moved: &dyn Fn(&Scale, i128) -> bool| {
                    self.map_scalars(value, &mut |other, position| {
                        if alike(other, position) && moved(other, position) {
                            position - at + target
                        } else {
                            position
                        }
                    })
                };
                moves.push(change(&|other, position| other.value(position) == original));
                moves.push(change(&|_, _| true));
                moves.push(change(&|_, position| {
                    if target < *at { position >= *at } else { position <= *at }
                }));
            }
        }
        let positions: BTreeSet<_> = scalars.iter().map(|(_, at)| *at).collect();
        let positions = Vec::from_iter(positions);
        let place = |at: i128| positions.partition_point(|other| *other < at) as i128;
        moves.push(self.map_scalars(value, &mut |scale, at| scale.origin() + place(at)));
        moves.push(self.map_scalars(value, &mut |scale, _| scale.origin()));
        moves.push(self.map_scalars(value, &mut |_, at| at / 2));
        moves.push(self.map_scalars(value, &mut |scale, at| if scale.is_numeric() { -at } else { at }));
        moves
    }

    fn single_moves(&self, value: &Value, breadth: usize) -> Vec<Value> {
        let scalars = self.scalars(value);
        let movable = scalars.iter().enumerate().filter(|(_, (scale, at))| *at != scale.origin());
        let mut moves = Vec::new();
        for (index, (scale, at)) in movable.take(breadth) {
            for target in nearer(scale, *at, breadth) {
                let mut counter = 0..;
                let mut change =
                    |_: &Scale, position| if counter.next() == Some(index) { target } else { position };
                moves.push(self.map_scalars(value, &mut change));
            }
        }
        moves
    }

    fn scalars(&self, value: &Value) -> Vec<(&Scale, i128)> {
        match self {
            Shape::Scalar(scale) => scale.position(value).map(|at| (scale, at)).into_iter().collect(),
            _ => self.parts(value).iter().flat_map(|(shape, part)| shape.scalars(part)).collect(),
        }
    }

    fn map_scalars(&self, value: &Value, change: &mut impl FnMut(&Scale, i128) -> i128) -> Value {
        if let Shape::Scalar(scale) = self {
            return scale.position(value).map_or_else(|| value.clone(), |at| scale.value(change(scale, at)));
        }
        let parts = self.parts(value).iter().map(|(shape, part)| shape.map_scalars(part, change)).collect();
        self.with_parts(value, parts)
    }
}

impl Sequence {
    fn cuts(&self, all: &[Value], breadth: usize) -> Vec<Value> {
        let mut cuts: Vec<_> = pieces(all.len(), breadth).map(|piece| without(all, piece)).collect();
        for index in (1..all.len()).take(breadth) {
            let mut changed = all.to_vec();
            if let Shape::Sequence(inner) = &self.item {
                let mut joined = without(all, index..index + 1);
                joined[index - 1] = inner.collect([items(&all[index - 1]), items(&all[index])].concat());
                cuts.push(joined);
            }
            changed.swap(index - 1, index);
            cuts.push(changed);
        }
        if let (true, Shape::Sequence(row), Some(first)) = (self.rectangular, &self.item, all.first()) {
            for columns in pieces(length(first), breadth) {
                cuts.push(
                    all.iter().map(|cells| row.collect(without(&items(cells), columns.clone()))).collect(),
                );
            }
        }
        cuts.into_iter().map(|items| self.collect(items)).collect()
    }
}

/// Removes the same piece from all fields of one length, whether or not they have to stay as long as each other.
fn linked_cuts(fields: &[Field], values: &[Value], breadth: usize) -> Vec<Value> {
    let mut lengths = BTreeSet::new();
    let shared: BTreeSet<_> = values.iter().map(length).filter(|length| !lengths.insert(*length)).collect();
    let mut cuts = Vec::new();
    for shared in shared {
        cuts.extend(pieces(shared, breadth).map(|piece| {
            let cut = |(field, value): (&Field, &Value)| match &field.shape {
                Shape::Sequence(sequence) if length(value) == shared => {
                    sequence.collect(without(&items(value), piece.clone()))
                }
                _ => value.clone(),
            };
            Value::Tuple(fields.iter().zip(values).map(cut).collect())
        }));
    }
    cuts
}

/// The whole, the halves, the quarters and so on, down to every pair and every item.
fn pieces(length: usize, breadth: usize) -> impl Iterator<Item = Range<usize>> {
    let mut widths: BTreeSet<_> =
        std::iter::successors(Some(length), |width| (*width > 1).then_some(width / 2)).collect();
    widths.insert(2);
    widths.into_iter().rev().filter(move |width| (1..=length).contains(width)).flat_map(move |width| {
        let step = if width <= 2 { 1 } else { width };
        (0..=length - width).step_by(step).take(breadth).map(move |start| start..start + width)
    })
}

fn without(items: &[Value], piece: Range<usize>) -> Vec<Value> {
    [&items[..piece.start], &items[piece.end..]].concat()
}

/// Simpler positions: the simplest few, the mirror image, and ever shorter steps towards the origin.
fn nearer(scale: &Scale, position: i128, breadth: usize) -> Vec<i128> {
    let rank = scale.rank(position);
    let distance = position - scale.origin();
    let steps = [distance / 2, distance / 4, distance / 16, distance.signum() * 2, distance.signum()];
    let targets = steps.into_iter().map(|step| position - step).chain([-position]);
    let mut seen = BTreeSet::new();
    (0..rank.min(3))
        .map(|rank| scale.at_rank(rank))
        .chain(targets)
        .filter(|target| (scale.low..=scale.high).contains(target) && scale.rank(*target) < rank)
        .filter(|target| seen.insert(*target))
        .take(breadth.max(4))
        .collect()
}
