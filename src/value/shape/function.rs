//! The shape of a function, whose table must cover the arguments that it is likely to get.

use std::collections::{BTreeMap, BTreeSet};

use super::draw::Source;
use super::{Container, Sequence, Shape, items};
use crate::value::{Function, Type, Value};

/// The entries that are drawn like a map's. They supply the results of all the others.
const MOST_DRAWN: usize = 5;
const MOST_ENTRIES: usize = 100;
/// So many of an argument's smallest values are likely too, as counts and indices are.
const SMALLEST_ARGUMENTS: usize = 9;

#[derive(Clone, Debug, PartialEq)]
pub struct FunctionShape {
    arguments: Vec<(Type, Shape)>,
    pub(super) table: Shape,
    pub(super) result: Shape,
}

impl FunctionShape {
    pub fn new(arguments: Vec<(Type, Shape)>, result: Shape) -> FunctionShape {
        let key = match &arguments[..] {
            [(_, only)] => only.clone(),
            several => Shape::tuple(several.iter().map(|(_, shape)| shape.clone())),
        };
        let table = Sequence {
            container: Container::Map,
            shortest: 0,
            longest: MOST_DRAWN.min(key.variety()),
            item: Shape::tuple([key, result.clone()]),
            sorted: true,
            distinct: false,
            distinct_keys: true,
            rectangular: false,
        };
        FunctionShape { arguments, table: Shape::Sequence(Box::new(table)), result }
    }

    /// Its keys may be any values, since they come from the other params.
    pub(super) fn allows(&self, function: &Function) -> bool {
        let entries = function.entries();
        entries.is_sorted_by(|(a, _), (b, _)| a < b)
            && entries.iter().all(|(_, result)| self.result.allows(result))
            && self.result.allows(&function.otherwise)
    }

    pub(super) fn draw(&self, source: &mut impl Source) -> Value {
        let otherwise = self.result.draw(source, None);
        let table = self.table.draw(source, None);
        Value::Function(Box::new(Function { arity: self.arguments.len(), table, otherwise }))
    }

    /// The function with a result of its own for the arguments that can be made from `likely`.
    fn extended(&self, function: &Function, likely: &BTreeSet<Value>, source: &mut impl Source) -> Value {
        let mut results = vec![function.otherwise.clone(), self.result.draw(source, None)];
        results.extend(function.entries().iter().map(|(_, result)| result.clone()));
        let mut table: BTreeMap<_, _> = function.entries().iter().cloned().collect();
        for key in self.keys(likely, source) {
            table.entry(key).or_insert_with(|| results[source.variant(results.len())].clone());
        }
        table.retain(|_, result| *result != function.otherwise);
        let table = Value::Map(table.into_iter().collect());
        Value::Function(Box::new(Function { table, ..function.clone() }))
    }

    /// Every combination of likely arguments, or a choice of them if there are too many.
    fn keys(&self, likely: &BTreeSet<Value>, source: &mut impl Source) -> Vec<Value> {
        let mut choices = Vec::new();
        for (kind, shape) in &self.arguments {
            let mut values: BTreeSet<_> = likely.iter().filter(|value| kind.holds(value)).cloned().collect();
            values.extend(shape.smallest(SMALLEST_ARGUMENTS / self.arguments.len(), None));
            choices.push(Vec::from_iter(values));
        }
        let combinations = choices.iter().fold(1_usize, |count, values| count.saturating_mul(values.len()));
        let mut keys = Vec::new();
        for index in 0..combinations.min(MOST_ENTRIES) {
            let mut rest = if combinations <= MOST_ENTRIES { index } else { source.variant(combinations) };
            let mut arguments = Vec::new();
            for values in &choices {
                arguments.push(values[rest % values.len()].clone());
                rest /= values.len();
            }
            keys.push(if arguments.len() == 1 { arguments.remove(0) } else { Value::Tuple(arguments) });
        }
        keys
    }
}

impl Shape {
    /// Makes the functions in an input tell apart the values that the rest of it holds, and their own results.
    pub(super) fn with_telling_functions(&self, input: Value, source: &mut impl Source) -> Value {
        if !self.has_function() {
            return input;
        }
        let mut likely = BTreeSet::new();
        gather(&input, &mut likely);
        self.extend_functions(&input, &likely, source)
    }

    fn has_function(&self) -> bool {
        match self {
            Shape::Function(_) => true,
            Shape::Sequence(sequence) => sequence.item.has_function(),
            Shape::Tuple(fields) => fields.iter().any(|field| field.shape.has_function()),
            _ => false,
        }
    }

    fn extend_functions(&self, value: &Value, likely: &BTreeSet<Value>, source: &mut impl Source) -> Value {
        match (self, value) {
            (Shape::Function(shape), Value::Function(function)) => shape.extended(function, likely, source),
            _ if !self.has_function() => value.clone(),
            _ => {
                let parts = self.parts(value);
                let parts = parts.iter().map(|(shape, part)| shape.extend_functions(part, likely, source));
                self.with_parts(value, parts.collect())
            }
        }
    }
}

/// All that a solution could take out of the value. Of a function, that is its results.
fn gather(value: &Value, found: &mut BTreeSet<Value>) {
    match value {
        Value::Function(function) => {
            for result in function.entries().iter().map(|(_, result)| result).chain([&function.otherwise]) {
                gather(result, found);
            }
            return;
        }
        Value::String(_) => found.extend(items(value)),
        Value::Map(_) => items(value).iter().for_each(|entry| gather(entry, found)),
        _ => value.parts().into_iter().for_each(|part| gather(part, found)),
    }
    found.insert(value.clone());
}
