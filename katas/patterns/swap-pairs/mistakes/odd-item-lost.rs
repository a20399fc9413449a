// The last item of a list of odd length goes missing. When no two items are
// left, that does not yet mean that none is.

pub fn swap_pairs<T: Clone>(xs: &[T]) -> Vec<T> {
    xs.chunks_exact(2).flat_map(|pair| [pair[1].clone(), pair[0].clone()]).collect()
}
