//! The rest of the first list survives, but the rest of the second does not.
//! Either list can be the one that runs out.

pub fn interleave<T: Clone>(xs: &[T], ys: &[T]) -> Vec<T> {
    xs.iter().zip(ys).flat_map(|(x, y)| [x, y]).chain(xs.iter().skip(ys.len())).cloned().collect()
}
