/// Every value in order, or `None` if any is missing.
pub fn all_or_nothing<T>(items: Vec<Option<T>>) -> Option<Vec<T>> {
    let mut values = Vec::with_capacity(items.len());
    for item in items {
        values.push(item?);
    }
    Some(values)
}
