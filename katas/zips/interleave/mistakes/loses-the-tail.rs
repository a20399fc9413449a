//! Your result ends with the last full pair, and the rest of the longer list is
//! lost. Items that have no partner still belong in the result.

pub fn interleave<T: Clone>(xs: &[T], ys: &[T]) -> Vec<T> {
    xs.iter().zip(ys).flat_map(|(x, y)| [x, y]).cloned().collect()
}
