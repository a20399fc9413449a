//! Draws inputs by chance, with a liking for repeats, neighbours and the ends of ranges.
//!
//! Only ChaCha's raw output is used, so no crate's sampling code can change a course's cases.

use std::collections::BTreeSet;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::draw::Source;
use super::{Scale, Sequence, Shape, items};
use crate::value::Value;

const TRIES_PER_VALUE: usize = 20;
/// Past this many items in one input, further sequences are as short as they may be.
const ITEMS_PER_INPUT: usize = 200_000;
/// Past this many parts in all, no further inputs are drawn.
const PARTS_IN_ALL: usize = 5_000_000;

impl Shape {
    /// Up to `count` different values, smallest first. A third are the very smallest that there are.
    pub fn sample(&self, count: usize, key: [u8; 32]) -> Vec<Value> {
        let count = count.min(PARTS_IN_ALL / self.least_parts()).max(1);
        let variety = self.variety();
        let enumerated = if variety <= count { variety } else { count.div_ceil(3) };
        let mut found: BTreeSet<_> =
            self.smallest(enumerated, None).into_iter().map(|value| (self.size(&value), value)).collect();
        let mut generator = ChaCha8Rng::from_seed(key);
        let mut parts = 0;
        for attempt in 0..count * TRIES_PER_VALUE {
            if found.len() >= count.min(variety) || parts > PARTS_IN_ALL {
                break;
            }
            let mut chance = Chance::new(&mut generator, attempt);
            let value = self.with_telling_functions(self.draw(&mut chance, None), &mut chance);
            let size = self.size(&value);
            parts += size.parts;
            if self.allows(&value) {
                found.insert((size, value));
            }
        }
        found.into_iter().map(|(_, value)| value).collect()
    }
}

/// The mood and the memory of one input.
struct Chance<'a> {
    generator: &'a mut ChaCha8Rng,
    /// How many items a sequence may have beyond its least.
    extra_length: usize,
    /// How many of a scale's simplest positions are drawn from.
    spread: u128,
    /// How often, in percent, a scalar follows from an earlier one.
    echo: u32,
    /// What an echo most often adds to the latest scalar, which makes runs.
    drift: i128,
    /// Moves the numbers away from zero together.
    far: bool,
    scalars: Vec<Value>,
    sequences: Vec<Value>,
    lengths: Vec<usize>,
    items_drawn: usize,
}

impl<'a> Chance<'a> {
    /// Lengths and spreads take turns, so that even a few inputs include long and large ones.
    fn new(generator: &'a mut ChaCha8Rng, attempt: usize) -> Chance<'a> {
        let mut chance = Chance {
            generator,
            extra_length: [usize::MAX, 4, 8, 3, 6, usize::MAX, 12][attempt % 7],
            spread: [u128::MAX, 7, 21, 2, 200, 4][attempt % 6],
            echo: 0,
            drift: 0,
            far: false,
            scalars: Vec::new(),
            sequences: Vec::new(),
            lengths: Vec::new(),
            items_drawn: 0,
        };
        chance.echo = chance.pick(&[0, 15, 40, 75]);
        chance.drift = chance.pick(&[0, 1, 1, -1]);
        chance.far = chance.percent(15);
        chance
    }

    /// The bias of the remainder is below one in 2^64.
    fn below(&mut self, bound: u128) -> u128 {
        (u128::from(self.generator.next_u64()) << 64 | u128::from(self.generator.next_u64())) % bound
    }

    fn index(&mut self, bound: usize) -> usize {
        self.below(bound as u128) as usize
    }

    fn percent(&mut self, percent: u32) -> bool {
        self.below(100) < percent.into()
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.index(choices.len())]
    }

    /// An earlier scalar or length of this input, or a neighbour of it.
    fn echoed(&mut self, scale: &Scale) -> Option<i128> {
        let nudge = self.pick(&[0, 0, 0, 1, -1, 2]);
        if !self.lengths.is_empty() && self.percent(15) {
            let index = self.index(self.lengths.len());
            return Some(scale.position(&Value::Int(self.lengths[index] as i64))? + nudge);
        }
        if self.scalars.is_empty() || self.percent(55) {
            return Some(scale.position(self.scalars.last()?)? + self.drift);
        }
        let index = self.index(self.scalars.len());
        let position = scale.position(&self.scalars[index])?;
        Some(if self.percent(10) { -position } else { position + nudge })
    }

    fn fresh(&mut self, scale: &Scale) -> i128 {
        if self.spread == u128::MAX && self.percent(12) {
            self.pick(&[scale.low, scale.high, scale.origin()])
        } else if self.far
            || self.percent(4)
            || (!scale.is_numeric() && scale.count() <= 16 && self.spread > 4)
        {
            scale.at_rank(self.below(scale.count()))
        } else {
            scale.at_rank(self.below(scale.count().min(self.spread)))
        }
    }
}

impl Source for Chance<'_> {
    fn position(&mut self, scale: &Scale) -> i128 {
        let echoed = if self.percent(self.echo) { self.echoed(scale) } else { None };
        let position = echoed
            .filter(|position| (scale.low..=scale.high).contains(position))
            .unwrap_or_else(|| self.fresh(scale));
        self.scalars.push(scale.value(position));
        position
    }

    fn length(&mut self, shortest: usize, longest: usize) -> usize {
        let room = (longest - shortest).min(ITEMS_PER_INPUT.saturating_sub(self.items_drawn));
        let extra = room.min(self.extra_length);
        // An earlier list's length, or else an earlier param that may be a count or an index.
        let related = match (self.lengths.last(), self.scalars.first()) {
            (Some(length), _) => Some(*length),
            (None, Some(Value::Int(int))) => usize::try_from(*int).ok(),
            _ => None,
        };
        let length = match related {
            Some(related) if (shortest..=shortest + room).contains(&related) && self.percent(25) => related,
            _ if self.percent(15) => shortest + extra,
            _ => shortest + self.index(extra + 1),
        };
        self.items_drawn += length;
        length
    }

    fn second_variant(&mut self, percent: u32) -> bool {
        // Some inputs keep to the usual variant, or a long list would never be all `Some` or all `Ok`.
        if self.echo > 50 && self.percent(95) { percent > 50 } else { self.percent(percent) }
    }

    fn variant(&mut self, count: usize) -> usize {
        self.index(count)
    }

    fn room(&mut self, most: usize) -> Option<usize> {
        let most = most.min(self.extra_length).min(ITEMS_PER_INPUT.saturating_sub(self.items_drawn));
        let room = if self.percent(15) { most } else { self.index(most + 1) };
        self.items_drawn += room;
        Some(room)
    }

    fn shares(&mut self, room: usize, parts: usize) -> Vec<usize> {
        let mut ends: Vec<_> = (1..parts).map(|_| self.index(room + 1)).chain([0, room]).collect();
        ends.sort();
        ends.windows(2).map(|pair| pair[1] - pair[0]).take(parts).collect()
    }

    /// An earlier sequence of this input, or a piece of one.
    fn reuse(&mut self, shape: &Shape) -> Option<Value> {
        let Shape::Sequence(sequence) = shape else { return None };
        if self.sequences.is_empty() || self.items_drawn > ITEMS_PER_INPUT || !self.percent(self.echo / 2) {
            return None;
        }
        let index = self.index(self.sequences.len());
        let mut items = items(&self.sequences[index]);
        if self.percent(30) {
            items.truncate(self.index(items.len() + 1));
        }
        if self.percent(30) {
            items.drain(..self.index(items.len() + 1));
        }
        self.items_drawn += shape.size(&self.sequences[index]).parts;
        Some(sequence.collect(items)).filter(|value| shape.allows(value))
    }

    fn finish(&mut self, sequence: &Sequence, mut items: Vec<Value>) -> Value {
        let count = items.len();
        match self.below(25) {
            0 | 1 => items.sort(),
            2 => items.sort_by(|a, b| b.cmp(a)),
            3 if sequence.key_shape().is_none() => {
                (0..count / 2).for_each(|index| items[count - 1 - index] = items[index].clone());
            }
            _ => {}
        }
        let value = sequence.collect(items);
        self.lengths.push(count);
        self.sequences.push(value.clone());
        value
    }

    fn retries(&self) -> usize {
        4
    }
}
