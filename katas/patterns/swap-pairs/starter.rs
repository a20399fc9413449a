/// Swaps each two items. A last item with no partner stays in place.
pub fn swap_pairs<T: Clone>(xs: &[T]) -> Vec<T> {
    todo!()
}
