/// Cuts a list into groups, with a new one at each item for which `is_marker` holds.
pub fn split_before<T: Clone>(is_marker: impl Fn(&T) -> bool, xs: &[T]) -> Vec<Vec<T>> {
    todo!()
}
