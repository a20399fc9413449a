/// Moves the last item, if there is one, to the front.
pub fn rotate_right<T: Clone>(xs: &[T]) -> Vec<T> {
    todo!()
}
