/// The items from last to first, in linear time.
pub fn reverse_by_fold<T>(items: Vec<T>) -> Vec<T> {
    items.into_iter().rfold(Vec::new(), |mut reversed, item| {
        reversed.push(item);
        reversed
    })
}
