/// Moves the last item, if there is one, to the front.
pub fn rotate_right<T: Clone>(xs: &[T]) -> Vec<T> {
    match xs {
        [] => Vec::new(),
        [front @ .., last] => std::iter::once(last).chain(front).cloned().collect(),
    }
}
