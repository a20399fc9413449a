/// All sublists, in any order. Each keeps its items in their original order.
pub fn powerset<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    todo!()
}
