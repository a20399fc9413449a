// Only the items after the last failing one survive. An item that fails should
// cost you that item alone, not everything that was kept before it.
pub fn filter_by_fold<T>(keep: impl Fn(&T) -> bool, items: Vec<T>) -> Vec<T> {
    items.into_iter().fold(Vec::new(), |mut kept, item| {
        if keep(&item) {
            kept.push(item);
            kept
        } else {
            Vec::new()
        }
    })
}
