// This keeps exactly the items that should go. The test is true of an item
// that stays.
pub fn filter_by_fold<T>(keep: impl Fn(&T) -> bool, items: Vec<T>) -> Vec<T> {
    items.into_iter().fold(Vec::new(), |mut kept, item| {
        if !keep(&item) {
            kept.push(item);
        }
        kept
    })
}
