/// The items from last to first, in linear time.
pub fn reverse_by_fold<T>(items: Vec<T>) -> Vec<T> {
    todo!()
}
