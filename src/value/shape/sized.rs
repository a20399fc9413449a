//! Inputs of a chosen size, far past what their shapes allow, arranged to be hard on slow answers.

use std::collections::{BTreeMap, BTreeSet};

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde::{Deserialize, Serialize};

use super::draw::Source;
use super::{Constructors, Scale, Sequence, Shape, length};
use crate::value::Value;

const LONGEST_SEQUENCE: usize = 1 << 16;
const MOST_LEANING_NODES: usize = 1 << 12;
/// It fits an `i32`, and its square an `i64`.
const LARGEST_INTEGER: usize = 1 << 30;
/// How often to draw for something that may not repeat.
const TRIES: usize = 30;
/// For a sequence or a tree that does not grow.
const USUAL_SIZE: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Arrangement {
    /// A tree is then balanced.
    Random,
    Ascending,
    Descending,
    Repeated,
    LeaningLeft,
    LeaningRight,
    Prime,
}

impl Arrangement {
    pub fn is_leaning(self) -> bool {
        matches!(self, Arrangement::LeaningLeft | Arrangement::LeaningRight)
    }
}

impl Shape {
    /// Those that its values can have. There are none if it has no size.
    pub fn arrangements(&self) -> Vec<Arrangement> {
        use Arrangement::{Ascending, Descending, LeaningLeft, LeaningRight, Prime, Random, Repeated};
        match self {
            Shape::Sequence(sequence) => {
                let mut all = vec![Random, Ascending];
                all.extend((!sequence.sorted).then_some(Descending));
                all.extend(sequence.key_shape().is_none().then_some(Repeated));
                all
            }
            _ if self.is_count() => vec![Prime, Random],
            _ if self.can_grow() => vec![Random, LeaningLeft, LeaningRight],
            _ => Vec::new(),
        }
    }

    /// Whether it is an integer that may be positive.
    pub fn is_count(&self) -> bool {
        matches!(self, Shape::Scalar(scale) if matches!(scale.value(scale.high), Value::Int(1..)) && scale.is_numeric())
    }

    /// A value of size `n`. With one key, the longer of two random sequences begins with the shorter.
    /// `None` if there is none that large, or no room for that many distinct items.
    pub fn sized(&self, n: usize, arrangement: Arrangement, key: [u8; 32]) -> Option<Value> {
        let mut source = Uniform::new(key);
        match self {
            Shape::Scalar(scale) => {
                (scale.low <= n as i128 && n < 2 * LARGEST_INTEGER).then_some(Value::Int(n as i64))
            }
            Shape::Sequence(sequence) => sequence.sized(n, arrangement, &mut source),
            _ => {
                let most = if arrangement.is_leaning() { MOST_LEANING_NODES } else { LONGEST_SEQUENCE };
                (n <= most).then(|| Tree::new(source, arrangement).whole(self, n))?
            }
        }
    }

    /// A value for a param that does not grow. Beside ordered items, a number is the one that is found last.
    pub fn companion(&self, arrangement: Arrangement, key: [u8; 32]) -> Option<Value> {
        match (self, arrangement) {
            (Shape::Scalar(scale), Arrangement::Ascending | Arrangement::LeaningRight) => {
                Some(scale.value(scale.high))
            }
            (Shape::Scalar(scale), Arrangement::Descending | Arrangement::LeaningLeft) => {
                Some(scale.value(scale.low))
            }
            _ => {
                let mut source = Uniform::new(key);
                (0..TRIES).map(|_| self.draw(&mut source, None)).find(|value| self.allows(value))
            }
        }
    }
}

impl Sequence {
    fn sized(&self, n: usize, arrangement: Arrangement, source: &mut Uniform) -> Option<Value> {
        let room = self.key_shape().map_or(LONGEST_SEQUENCE, Shape::variety).min(LONGEST_SEQUENCE);
        if !(self.shortest..=room).contains(&n) {
            return None;
        }
        let (mut items, mut keys) = (Vec::<Value>::new(), BTreeSet::new());
        while items.len() < n {
            let width = items.first().filter(|_| self.rectangular).map(length);
            let mut drawn = (0..TRIES).map(|_| self.item.draw(source, width));
            let item = drawn.find(|item| {
                self.item.allows(item) && (self.key_shape().is_none() || keys.insert(self.key(item).clone()))
            })?;
            let is_repeated = arrangement == Arrangement::Repeated && self.key_shape().is_none();
            items.resize(if is_repeated { n } else { items.len() + 1 }, item);
        }
        match arrangement {
            Arrangement::Ascending => items.sort(),
            Arrangement::Descending => items.sort_by(|a, b| b.cmp(a)),
            _ => {}
        }
        Some(self.collect(items))
    }
}

/// Builds a value of a recursive type, deeper than its shape goes.
struct Tree<'a> {
    source: Uniform,
    arrangement: Arrangement,
    /// By type. A shape's inner levels run out, so the outermost stands in for them.
    outermost: BTreeMap<&'a str, &'a Constructors>,
}

impl<'a> Tree<'a> {
    fn new(source: Uniform, arrangement: Arrangement) -> Self {
        Tree { source, arrangement, outermost: BTreeMap::new() }
    }

    fn whole(mut self, shape: &'a Shape, nodes: usize) -> Option<Value> {
        let constructors = match shape {
            Shape::Data(constructors) => constructors,
            Shape::Option(content) => return Some(Value::Some(Box::new(self.whole(content, nodes)?))),
            _ => return Some(self.part(shape, nodes)),
        };
        self.source.taken = constructors.order.distinct.then(BTreeSet::new);
        let value = self.part(shape, nodes);
        (!self.source.is_exhausted).then(|| constructors.arranged(value))
    }

    fn part(&mut self, shape: &'a Shape, nodes: usize) -> Value {
        match shape {
            _ if nodes == 0 || !shape.can_grow() => shape.draw_in(&mut self.source, None, Some(0)),
            Shape::Data(constructors) => self.node(constructors, nodes),
            Shape::Option(content) => Value::Some(Box::new(self.part(content, nodes - 1))),
            Shape::Result(ok, _) => Value::Ok(Box::new(self.part(ok, nodes))),
            Shape::Tuple(fields) => {
                Value::Tuple(self.parts(fields.iter().map(|field| &field.shape).collect(), nodes))
            }
            Shape::Sequence(sequence) => {
                let children = nodes.min(2).clamp(sequence.shortest, sequence.longest);
                sequence.collect(self.parts(vec![&sequence.item; children], nodes.saturating_sub(children)))
            }
            _ => shape.draw(&mut self.source, None),
        }
    }

    fn node(&mut self, constructors: &'a Constructors, nodes: usize) -> Value {
        let family = constructors.variants[0].tag.family.as_str();
        let variants = &self.outermost.entry(family).or_insert(constructors).variants;
        let most = variants.iter().map(|variant| variant.growth()).max();
        let widest: Vec<_> = variants.iter().filter(|variant| Some(variant.growth()) == most).collect();
        let variant = widest[self.source.variant(widest.len())];
        // A list or an option counts each node that it holds.
        let inside = nodes - variant.growth().0.min(1);
        Value::data(&variant.tag, self.parts(variant.fields.iter().collect(), inside))
    }

    /// Shares the nodes among those that can hold any.
    fn parts(&mut self, shapes: Vec<&'a Shape>, nodes: usize) -> Vec<Value> {
        let branches: Vec<_> = (0..shapes.len()).filter(|at| shapes[*at].can_grow()).collect();
        let mut shares = vec![0; shapes.len()];
        for (place, at) in branches.iter().enumerate() {
            shares[*at] = match self.arrangement {
                Arrangement::LeaningLeft if place > 0 => 0,
                Arrangement::LeaningRight if place + 1 < branches.len() => 0,
                Arrangement::LeaningLeft | Arrangement::LeaningRight => nodes,
                _ => (nodes + place) / branches.len(),
            };
        }
        shapes.into_iter().zip(shares).map(|(shape, share)| self.part(shape, share)).collect()
    }
}

/// Draws evenly from whole ranges, so that large inputs have few repeats.
struct Uniform {
    generator: ChaCha8Rng,
    /// The numbers so far, if none may repeat.
    taken: Option<BTreeSet<i128>>,
    /// Whether one had to.
    is_exhausted: bool,
}

impl Uniform {
    fn new(key: [u8; 32]) -> Uniform {
        Uniform { generator: ChaCha8Rng::from_seed(key), taken: None, is_exhausted: false }
    }

    fn below(&mut self, bound: u128) -> u128 {
        u128::from(self.generator.next_u64()) % bound
    }
}

impl Source for Uniform {
    fn position(&mut self, scale: &Scale) -> i128 {
        for _ in 0..TRIES {
            let position = scale.low + self.below(scale.count()) as i128;
            let taken = self.taken.as_mut().filter(|_| scale.is_numeric());
            if self.is_exhausted || taken.is_none_or(|taken| taken.insert(position)) {
                return position;
            }
        }
        self.is_exhausted = true;
        scale.low
    }

    fn length(&mut self, shortest: usize, longest: usize) -> usize {
        USUAL_SIZE.clamp(shortest, longest)
    }

    fn second_variant(&mut self, percent: u32) -> bool {
        self.below(100) < percent.into()
    }

    fn variant(&mut self, count: usize) -> usize {
        self.below(count as u128) as usize
    }

    fn room(&mut self, most: usize) -> Option<usize> {
        Some(most.min(USUAL_SIZE))
    }

    fn shares(&mut self, room: usize, parts: usize) -> Vec<usize> {
        (0..parts).map(|place| (room + place) / parts).collect()
    }

    fn retries(&self) -> usize {
        TRIES
    }
}
