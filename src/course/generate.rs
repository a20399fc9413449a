//! The inputs that a check makes up, and smaller ones near a failing input.

use std::collections::BTreeMap;

use super::{Case, Param};
use crate::value::Value;
use crate::value::shape::{Field, Shape};

#[derive(Clone, Debug, PartialEq)]
pub struct Generate {
    /// At most this many inputs are made.
    pub count: usize,
    /// The answer to every input, in place of the reference's.
    pub always: Option<Value>,
    /// By param name.
    pub(super) shapes: BTreeMap<String, Field>,
}

impl Generate {
    /// Different inputs for the check's params, smallest first, and the same on every machine.
    /// The salt keeps checks with equal params from sharing their inputs.
    pub fn inputs(&self, params: &[Param], seed: u64, salt: &str) -> Vec<Vec<Value>> {
        let key = blake3::Hasher::new().update(&seed.to_le_bytes()).update(salt.as_bytes()).finalize();
        fields(self.shape(params).sample(self.count, key.into()))
    }

    /// Puts inputs in the order that [`Generate::inputs`] gives them.
    pub fn sort(&self, params: &[Param], inputs: &mut [Vec<Value>]) {
        let shape = self.shape(params);
        inputs.sort_by_cached_key(|input| shape.size(&Value::Tuple(input.clone())));
    }

    /// The case that an input makes, if that takes no reference.
    pub fn known_case(&self, input: &[Value]) -> Option<Case> {
        let expected = vec![self.always.clone()?];
        Some(Case { input: input.to_vec(), expected, generated: true, ..Case::default() })
    }

    /// Strictly smaller inputs within the same shapes, smallest first.
    pub fn smaller(&self, params: &[Param], input: &[Value]) -> Vec<Vec<Value>> {
        fields(self.shape(params).smaller(&Value::Tuple(input.to_vec())))
    }

    pub fn allows(&self, params: &[Param], input: &[Value]) -> bool {
        self.shape(params).allows(&Value::Tuple(input.to_vec()))
    }

    pub(super) fn shape(&self, params: &[Param]) -> Shape {
        Shape::Tuple(params.iter().filter_map(|param| self.shapes.get(&param.name).cloned()).collect())
    }
}

fn fields(tuples: Vec<Value>) -> Vec<Vec<Value>> {
    tuples
        .into_iter()
        .filter_map(|tuple| if let Value::Tuple(fields) = tuple { Some(fields) } else { None })
        .collect()
}
