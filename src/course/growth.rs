//! A check's bound on growth, and the large inputs that it is judged on.

use super::{Check, Generate, Param};
use crate::growth::Bound;
use crate::value::shape::{Arrangement, Field, Shape};
use crate::value::{Type, Value};

#[derive(Clone, Debug)]
pub struct Growth {
    pub at_most: Bound,
    pub inputs: GrowingInputs,
}

#[derive(Clone, Debug)]
pub struct GrowingInputs {
    params: Vec<GrowingParam>,
}

#[derive(Clone, Debug)]
struct GrowingParam {
    param: Param,
    shape: Shape,
    grows: bool,
}

/// One input, in the order of the check's params.
pub struct SizedInput {
    pub n: u64,
    pub values: Vec<Value>,
}

impl SizedInput {
    /// How many values and chars it holds in all.
    pub fn parts(&self) -> usize {
        let all = self.values.iter().flat_map(Value::walk);
        all.map(|value| if let Value::String(text) = value { text.len() } else { 1 }).sum()
    }
}

impl GrowingInputs {
    /// The params that `of` names grow, and so do those that must be as long as one of them.
    pub(super) fn new(params: &[Param], generate: &Generate, of: &[&str]) -> GrowingInputs {
        let fields: Vec<&Field> = params.iter().map(|param| &generate.shapes[&param.name]).collect();
        let leader = |at: usize| fields[at].as_long_as.unwrap_or(at);
        let named = (0..params.len()).filter(|at| of.contains(&params[*at].name.as_str()));
        let leaders: Vec<_> = named.map(leader).collect();
        let param = |at: usize| GrowingParam {
            param: params[at].clone(),
            shape: fields[at].shape.clone(),
            grows: leaders.contains(&leader(at)),
        };
        GrowingInputs { params: (0..params.len()).map(param).collect() }
    }

    /// For a check with no bound: its collections and trees, or else its first integer.
    pub fn guessed(check: &Check) -> Option<GrowingInputs> {
        let generate = check.generate.as_ref()?;
        let shape = |name: &&str| &generate.shapes[*name].shape;
        let names = check.params.iter().map(|param| param.name.as_str());
        let with_a_size = names.filter(|name| !shape(name).arrangements().is_empty());
        let (counts, collections): (Vec<_>, Vec<_>) = with_a_size.partition(|name| shape(name).is_count());
        let of = if collections.is_empty() { counts.get(..1)? } else { &collections };
        Some(GrowingInputs::new(&check.params, generate, of))
    }

    fn growing(&self) -> impl Iterator<Item = &GrowingParam> {
        self.params.iter().filter(|param| param.grows)
    }

    pub fn names(&self) -> Vec<String> {
        self.growing().map(|growing| growing.param.name.clone()).collect()
    }

    /// Whether only integers grow, so that a large input is as cheap to send as a small one.
    pub fn are_counts(&self) -> bool {
        self.growing().all(|growing| growing.shape.is_count())
    }

    pub fn arrangements(&self) -> Vec<Arrangement> {
        let mut all = Vec::new();
        for growing in self.growing().filter(|growing| self.are_counts() || !growing.shape.is_count()) {
            for arrangement in growing.shape.arrangements() {
                if !all.contains(&arrangement) {
                    all.push(arrangement);
                }
            }
        }
        all
    }

    /// An input of about this size, the same on every machine. `None` if the shapes have none.
    pub fn sized(&self, about: usize, arrangement: Arrangement, seed: u64) -> Option<SizedInput> {
        let n = match arrangement {
            Arrangement::Prime => (about..).find(|n| (2..=n.isqrt()).all(|divisor| n % divisor != 0))?,
            _ => about,
        };
        let mut values = Vec::new();
        for GrowingParam { param, shape, grows } in &self.params {
            let key =
                blake3::Hasher::new().update(&seed.to_le_bytes()).update(param.name.as_bytes()).finalize();
            let value = match grows {
                true => shape.sized(n, arrangement, key.into())?,
                false => shape.companion(arrangement, key.into())?,
            };
            if matches!(param.kind, Type::Sized(width) if !width.holds(&value)) {
                return None;
            }
            values.push(value);
        }
        Some(SizedInput { n: n as u64, values })
    }
}
