/// An item that occurs most often in a sorted slice, if there is any.
pub fn mode<T: Ord>(sorted: &[T]) -> Option<&T> {
    todo!()
}
