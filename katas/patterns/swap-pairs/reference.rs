/// Swaps each two items. A last item with no partner stays in place.
pub fn swap_pairs<T: Clone>(xs: &[T]) -> Vec<T> {
    let mut swapped = Vec::with_capacity(xs.len());
    let mut rest = xs;
    while let [a, b, tail @ ..] = rest {
        swapped.extend([b.clone(), a.clone()]);
        rest = tail;
    }
    swapped.extend_from_slice(rest);
    swapped
}
