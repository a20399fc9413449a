//! What a list in any order lacks, and what it has too much of.

use crate::value::{Comparison, Value};

/// Pairing approximate items takes quadratic time.
const MOST_PAIRED: usize = 1000;

/// The missing items and the surplus ones, if the values are of a kind that may come in any order.
pub fn leftovers(
    expected: &Value,
    actual: &Value,
    comparison: Comparison,
) -> Option<(Vec<Value>, Vec<Value>)> {
    let chars = |text: &str| text.chars().map(Value::Char).collect::<Vec<_>>();
    let (mut wanted, mut got) = match (expected, actual) {
        (Value::Some(a), Value::Some(b)) | (Value::Ok(a), Value::Ok(b)) => {
            return leftovers(a, b, comparison);
        }
        (Value::List(a), Value::List(b)) => (a.clone(), b.clone()),
        (Value::String(a), Value::String(b)) => (chars(a), chars(b)),
        _ => return None,
    };
    wanted.sort();
    got.sort();
    let (mut missing, mut surplus) = (Vec::new(), Vec::new());
    let mut got = got.into_iter().peekable();
    for item in wanted {
        surplus.extend(std::iter::from_fn(|| {
            got.next_if(|other| *other < item && !comparison.same(&item, other))
        }));
        if got.next_if(|other| comparison.same(&item, other)).is_none() {
            missing.push(item);
        }
    }
    surplus.extend(got);
    if comparison.tolerance.is_some() && missing.len().max(surplus.len()) <= MOST_PAIRED {
        missing.retain(|item| {
            let partner = surplus.iter().position(|other| comparison.same(item, other));
            partner.map(|index| surplus.remove(index)).is_none()
        });
    }
    Some((missing, surplus))
}
