/// Each item with the number of earlier items that are smaller than it.
pub fn smaller_before<T: Ord + Clone>(items: &[T]) -> Vec<(T, usize)> {
    todo!()
}
