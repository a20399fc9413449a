// You give only the rotations of the list. Every item gets to go first, but the
// others then follow in just one order, when they could stand in any.

pub fn permutations<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    (0..xs.len().max(1)).map(|i| [&xs[i..], &xs[..i]].concat()).collect()
}
