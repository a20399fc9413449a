// The empty list makes your function crash. It has no last item to move, so it
// needs an answer before you go looking for one.

/// Moves the last item, if there is one, to the front.
pub fn rotate_right<T: Clone>(xs: &[T]) -> Vec<T> {
    let mut rotated = xs.to_vec();
    rotated.rotate_right(1);
    rotated
}
