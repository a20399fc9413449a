// You treat an empty list as a failure. The result is missing only when some
// item is missing, and an empty list has no such item.

pub fn all_or_nothing<T>(items: Vec<Option<T>>) -> Option<Vec<T>> {
    let mut values = Vec::with_capacity(items.len());
    for item in items {
        values.push(item?);
    }
    if values.is_empty() { None } else { Some(values) }
}
