//! Whether a result counts as the expected one.

use petgraph::algo::maximum_matching;
use petgraph::graph::{NodeIndex, UnGraph};
use serde::{Deserialize, Serialize};

use super::Value;

/// Matching approximate items in any order takes quadratic time, so longer lists are only sorted.
const LONGEST_MATCHED_LIST: usize = 1000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    /// The outermost list may come in any order.
    pub unordered: bool,
    /// Floats match within this, absolutely or relative to the expected value.
    pub tolerance: Option<f64>,
}

impl Comparison {
    pub fn accepts(self, expected: &Value, actual: &Value) -> bool {
        match (expected, actual) {
            (Value::List(expected), Value::List(actual)) if self.unordered => {
                expected.len() == actual.len() && self.same_in_any_order(expected, actual)
            }
            (Value::Some(expected), Value::Some(actual)) | (Value::Ok(expected), Value::Ok(actual)) => {
                self.accepts(expected, actual)
            }
            (Value::String(expected), Value::String(actual)) if self.unordered => {
                sorted(expected.chars()) == sorted(actual.chars())
            }
            _ => self.same(expected, actual),
        }
    }

    /// Equality within the tolerance, with every list in order.
    pub fn same(self, expected: &Value, actual: &Value) -> bool {
        let Some(tolerance) = self.tolerance else { return expected == actual };
        match (expected, actual) {
            (Value::Float(a), Value::Float(b)) if a.is_finite() => {
                (a - b).abs() <= tolerance * a.abs().max(1.0)
            }
            (Value::List(a), Value::List(b)) | (Value::Tuple(a), Value::Tuple(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.same(a, b))
            }
            (Value::Some(a), Value::Some(b))
            | (Value::Ok(a), Value::Ok(b))
            | (Value::Err(a), Value::Err(b)) => self.same(a, b),
            (Value::Map(a), Value::Map(b)) => {
                a.len() == b.len()
                    && a.iter().zip(b).all(|(a, b)| self.same(&a.0, &b.0) && self.same(&a.1, &b.1))
            }
            _ => expected == actual,
        }
    }

    fn same_in_any_order(self, expected: &[Value], actual: &[Value]) -> bool {
        if sorted(expected).into_iter().zip(sorted(actual)).all(|(a, b)| self.same(a, b)) {
            return true;
        }
        if self.tolerance.is_none() || expected.len() > LONGEST_MATCHED_LIST {
            return false;
        }
        // Rounding can sort nearly equal items differently, so look for any pairing.
        let count = expected.len();
        let mut pairs = UnGraph::<(), ()>::default();
        for _ in 0..2 * count {
            pairs.add_node(());
        }
        for (left, a) in expected.iter().enumerate() {
            for right in (0..count).filter(|right| self.same(a, &actual[*right])) {
                pairs.add_edge(NodeIndex::new(left), NodeIndex::new(count + right), ());
            }
        }
        maximum_matching(&pairs).is_perfect()
    }
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    items.sort();
    items
}
