/// An item that occurs most often in a sorted slice, if there is any.
pub fn mode<T: Ord>(sorted: &[T]) -> Option<&T> {
    // `max_by_key` is a fold that keeps the best item so far.
    sorted.chunk_by(|a, b| a == b).max_by_key(|stretch| stretch.len())?.first()
}
