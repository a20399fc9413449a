/// The items of two sorted lists, as one sorted list.
pub fn merge<T: Ord + Clone>(left: &[T], right: &[T]) -> Vec<T> {
    todo!()
}

/// The items in rising order.
pub fn merge_sort<T: Ord + Clone>(items: &[T]) -> Vec<T> {
    todo!()
}
