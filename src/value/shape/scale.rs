//! Numbers, chars and listed choices, all seen as positions on a line of integers.

use crate::value::Value;

/// Multiples of a power of two add up exactly, so the order of a right solution's sums cannot matter.
const FLOAT_STEP: f64 = 0.25;
const FEWEST_FLOATS: f64 = 64.0;
const FARTHEST_FLOAT_POSITION: f64 = (1u64 << 52) as f64;

#[derive(Clone, Debug, PartialEq)]
pub struct Scale {
    pub(super) low: i128,
    pub(super) high: i128,
    meaning: Meaning,
}

#[derive(Clone, Debug, PartialEq)]
enum Meaning {
    Int,
    Float { low: f64, high: f64, step: f64 },
    Choice(Vec<Value>),
}

impl Scale {
    pub fn ints(low: i64, high: i64) -> Scale {
        Scale { low: low.into(), high: high.into(), meaning: Meaning::Int }
    }

    /// Both ends must be finite.
    pub fn floats(low: f64, high: f64) -> Scale {
        let mut step = FLOAT_STEP;
        while low < high && (high - low) / step < FEWEST_FLOATS && step > f64::MIN_POSITIVE {
            step /= 2.0;
        }
        while low.abs().max(high.abs()) / step > FARTHEST_FLOAT_POSITION {
            step *= 2.0;
        }
        let first = (low / step).floor() as i128;
        let last = if low < high { (high / step).ceil() as i128 } else { first };
        Scale { low: first, high: last, meaning: Meaning::Float { low, high, step } }
    }

    /// There must be at least one choice. Earlier ones count as simpler.
    pub fn choices(choices: impl IntoIterator<Item = Value>) -> Scale {
        let mut seen = std::collections::BTreeSet::new();
        let choices: Vec<_> = choices.into_iter().filter(|choice| seen.insert(choice.clone())).collect();
        Scale { low: 0, high: choices.len() as i128 - 1, meaning: Meaning::Choice(choices) }
    }

    pub(super) fn is_numeric(&self) -> bool {
        !matches!(self.meaning, Meaning::Choice(_))
    }

    pub(super) fn count(&self) -> u128 {
        self.high.abs_diff(self.low) + 1
    }

    /// The simplest position.
    pub(super) fn origin(&self) -> i128 {
        0.clamp(self.low, self.high)
    }

    /// The value at a position, or at the end that is nearest to it.
    pub(super) fn value(&self, position: i128) -> Value {
        let position = position.clamp(self.low, self.high);
        match &self.meaning {
            Meaning::Int => Value::Int(position as i64),
            Meaning::Float { low, high, step } => Value::Float((position as f64 * step).clamp(*low, *high)),
            Meaning::Choice(choices) => choices[position as usize].clone(),
        }
    }

    pub(super) fn position(&self, value: &Value) -> Option<i128> {
        let position = match (&self.meaning, value) {
            (Meaning::Int, Value::Int(int)) => (*int).into(),
            (Meaning::Float { low, .. }, Value::Float(float)) if float == low => self.low,
            (Meaning::Float { step, .. }, Value::Float(float)) => {
                Some((float / step).ceil() as i128).filter(|position| self.value(*position) == *value)?
            }
            (Meaning::Choice(choices), _) => choices.iter().position(|choice| choice == value)? as i128,
            _ => return None,
        };
        (self.low..=self.high).contains(&position).then_some(position)
    }

    /// Counts outwards from the origin, like 0, 1, -1, 2, -2, and on along the longer side.
    pub(super) fn rank(&self, position: i128) -> u128 {
        let distance = position.abs_diff(self.origin());
        if distance > self.shorter_side() {
            distance + self.shorter_side()
        } else {
            2 * distance - u128::from(position > self.origin())
        }
    }

    pub(super) fn at_rank(&self, rank: u128) -> i128 {
        let origin = self.origin();
        let (distance, upwards) = if rank > 2 * self.shorter_side() {
            (rank - self.shorter_side(), self.high - origin > origin - self.low)
        } else {
            (rank.div_ceil(2), rank % 2 == 1)
        };
        if upwards { origin + distance as i128 } else { origin - distance as i128 }
    }

    fn shorter_side(&self) -> u128 {
        self.origin().abs_diff(self.low).min(self.origin().abs_diff(self.high))
    }
}
