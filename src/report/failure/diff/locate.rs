//! Finds the first place where two values differ, and says what is wrong there.

use similar::DiffOp;

use super::fold::shortened;
use super::place;
use crate::diff::diff;
use crate::language_id::Language;
use crate::report::text::count;
use crate::value::{Comparison, Value, ordinal, show};

/// The room for a value inside a sentence.
pub const QUOTED_WIDTH: usize = 28;

/// Two containers of one kind, and the index at which they first differ.
pub struct Level<'a> {
    pub expected: &'a Value,
    pub actual: &'a Value,
    pub index: usize,
    /// How many of the places lead to these.
    pub steps: usize,
}

pub struct Difference<'a> {
    /// From the outside in.
    pub levels: Vec<Level<'a>>,
    /// Such as "the 3rd item", for each level that has a name.
    pub places: Vec<String>,
    /// The parts that differ, unless something is missing or surplus.
    pub leaves: Option<(&'a Value, &'a Value)>,
    /// What is missing or surplus.
    pub remark: Option<String>,
}

impl<'a> Difference<'a> {
    pub fn between(
        expected: &'a Value,
        actual: &'a Value,
        comparison: Comparison,
        language: Language,
    ) -> Self {
        let mut found = Difference { levels: Vec::new(), places: Vec::new(), leaves: None, remark: None };
        let mut pair = Some((expected, actual));
        while let Some((expected, actual)) = pair {
            pair = found.descend(expected, actual, comparison, language);
        }
        found
    }

    /// The path for `show_part`, from the level at `depth` inwards.
    pub fn path(&self, depth: usize) -> Vec<usize> {
        let mut path = Vec::new();
        for (at, level) in self.levels.iter().enumerate().skip(depth) {
            path.push(level.index);
            let goes_deeper = at + 1 < self.levels.len() || self.leaves.is_some();
            if matches!(level.expected, Value::Map(_)) && goes_deeper {
                path.push(1);
            }
        }
        path
    }

    pub fn place(&self) -> Option<String> {
        place::place(&self.places)
    }

    fn descend(
        &mut self,
        expected: &'a Value,
        actual: &'a Value,
        comparison: Comparison,
        language: Language,
    ) -> Option<(&'a Value, &'a Value)> {
        let quoted = |value: &Value| shortened(value, language, QUOTED_WIDTH);
        let equal_start =
            |a: &[Value], b: &[Value]| a.iter().zip(b).take_while(|(a, b)| comparison.same(a, b)).count();
        let (index, place, inner) = match (expected, actual) {
            (Value::Some(a), Value::Some(b))
            | (Value::Ok(a), Value::Ok(b))
            | (Value::Err(a), Value::Err(b)) => (0, None, Some((&**a, &**b))),
            (Value::Tuple(a), Value::Tuple(b)) => {
                let index = equal_start(a, b);
                (index, Some(format!("the {} part", ordinal(index))), a.get(index).zip(b.get(index)))
            }
            (Value::Data(a), Value::Data(b)) if a.tag == b.tag => {
                let index = equal_start(&a.fields, &b.fields);
                (index, place::field(a, index, language), a.fields.get(index).zip(b.fields.get(index)))
            }
            (Value::Set(a), Value::Set(b)) => {
                let index = equal_start(a, b);
                self.remark = match (a.get(index), b.get(index)) {
                    (Some(a), b) if b.is_none_or(|b| a < b) => Some(format!("{} is missing", quoted(a))),
                    (_, b) => b.map(|b| format!("{} should not be there", quoted(b))),
                };
                (index, None, None)
            }
            (Value::List(a), Value::List(b)) => {
                let index = equal_start(a, b);
                self.remark = gap(&a[index..], &b[index..], language);
                let inner = a.get(index).zip(b.get(index)).filter(|_| self.remark.is_none());
                (index, Some(place::item(index, inner.map(|(expected, _)| expected))), inner)
            }
            (Value::String(a), Value::String(b)) => {
                let index = a.chars().zip(b.chars()).take_while(|(a, b)| a == b).count();
                (index, Some(format!("the {} character", ordinal(index))), None)
            }
            (Value::Map(a), Value::Map(b)) => {
                let same = |(a, b): &(&(Value, Value), &(Value, Value))| {
                    comparison.same(&a.0, &b.0) && comparison.same(&a.1, &b.1)
                };
                let index = a.iter().zip(b).take_while(same).count();
                match (a.get(index), b.get(index)) {
                    (Some(a), Some(b)) if comparison.same(&a.0, &b.0) => {
                        (index, Some(format!("the value for {}", quoted(&a.0))), Some((&a.1, &b.1)))
                    }
                    (Some(a), b) if b.is_none_or(|b| a.0 < b.0) => {
                        self.remark = Some(format!("the key {} is missing", quoted(&a.0)));
                        (index, None, None)
                    }
                    (_, b) => {
                        self.remark = b.map(|b| format!("the key {} should not be there", quoted(&b.0)));
                        (index, None, None)
                    }
                }
            }
            _ => {
                self.leaves = Some((expected, actual));
                return None;
            }
        };
        self.levels.push(Level { expected, actual, index, steps: self.places.len() });
        self.places.extend(place);
        inner
    }
}

/// Says so if two lists that differ at their first items do so because items were lost or added there.
fn gap(expected: &[Value], actual: &[Value], language: Language) -> Option<String> {
    let (missing, surplus) = match (expected.len(), actual.len()) {
        lengths @ ((0, _) | (_, 0)) => lengths,
        (wanted, got) if wanted == got => return None,
        _ => {
            let keys = |items: &[Value]| items.iter().map(|item| show(item, language)).collect::<Vec<_>>();
            let shown = [keys(expected), keys(actual)];
            let [old, new] = shown.each_ref().map(|items| Vec::from_iter(items.iter().map(String::as_str)));
            match diff(&old, &new).first()? {
                DiffOp::Delete { old_len, .. } if old.len() > new.len() => (*old_len, 0),
                DiffOp::Insert { new_len, .. } if new.len() > old.len() => (0, *new_len),
                _ => return None,
            }
        }
    };
    let quoted = |item| shortened(item, language, QUOTED_WIDTH);
    match (missing, surplus) {
        (0, 0) => None,
        (1, _) => Some(format!("{} is missing", quoted(&expected[0]))),
        (_, 1) => Some(format!("{} should not be there", quoted(&actual[0]))),
        (_, 0) => Some(format!("{} are missing", count(missing, "item"))),
        _ => Some(format!("{} should not be there", count(surplus, "item"))),
    }
}
