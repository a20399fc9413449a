/// Every value in order, or `None` if any is missing.
pub fn all_or_nothing<T>(items: Vec<Option<T>>) -> Option<Vec<T>> {
    todo!()
}
