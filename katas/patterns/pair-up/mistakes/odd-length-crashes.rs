// Lists of odd length make your function crash. Taking two items at a time can
// leave one over, and that shape needs an answer too.

/// Puts neighbours into pairs. A last item with no partner is dropped.
pub fn pair_up<T: Clone>(xs: &[T]) -> Vec<(T, T)> {
    if xs.is_empty() {
        return Vec::new();
    }
    [vec![(xs[0].clone(), xs[1].clone())], pair_up(&xs[2..])].concat()
}

/// The items of all the pairs, in order.
pub fn unpair<T: Clone>(pairs: &[(T, T)]) -> Vec<T> {
    pairs.iter().cloned().flat_map(|(a, b)| [a, b]).collect()
}
