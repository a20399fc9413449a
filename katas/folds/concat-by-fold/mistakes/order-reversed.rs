// Each inner list is intact, but the lists come last to first. Check which of
// the step's two arguments holds the earlier items, and which gets extended.
pub fn concat_by_fold<T>(lists: Vec<Vec<T>>) -> Vec<T> {
    lists.into_iter().fold(Vec::new(), |joined, mut list| {
        list.extend(joined);
        list
    })
}
