/// All the items of all the lists, in order.
pub fn concat_by_fold<T>(lists: Vec<Vec<T>>) -> Vec<T> {
    lists.into_iter().fold(Vec::new(), |mut joined, list| {
        joined.extend(list);
        joined
    })
}
