/// Every order in which the items can stand, listed in any order.
pub fn permutations<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    todo!()
}
