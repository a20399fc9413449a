/// The items that pass `keep`, in order.
pub fn filter_by_fold<T>(keep: impl Fn(&T) -> bool, items: Vec<T>) -> Vec<T> {
    todo!()
}
