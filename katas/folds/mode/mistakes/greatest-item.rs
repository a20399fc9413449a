// This finds the greatest item, not the commonest. Slices and tuples compare by
// what comes first in them, so make sure that it is the counts you compare.
pub fn mode<T: Ord>(sorted: &[T]) -> Option<&T> {
    sorted.chunk_by(|a, b| a == b).max()?.first()
}
