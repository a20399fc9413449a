/// Puts neighbours into pairs. A last item with no partner is dropped.
pub fn pair_up<T: Clone>(xs: &[T]) -> Vec<(T, T)> {
    todo!()
}

/// The items of all the pairs, in order.
pub fn unpair<T: Clone>(pairs: &[(T, T)]) -> Vec<T> {
    todo!()
}
