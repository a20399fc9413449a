// The whole list comes out reversed. Only the last item moves to the front; the
// others must not be rotated again or left backwards.

pub fn rotate_right<T: Clone>(xs: &[T]) -> Vec<T> {
    match xs {
        [] => Vec::new(),
        [front @ .., last] => [vec![last.clone()], rotate_right(front)].concat(),
    }
}
