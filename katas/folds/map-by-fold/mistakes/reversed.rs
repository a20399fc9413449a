// The results are right, but backwards. Compare the end at which your fold
// starts with the end of the vector at which each result goes in.
pub fn map_by_fold<A, B>(f: impl Fn(&A) -> B, items: &[A]) -> Vec<B> {
    items.iter().rfold(Vec::new(), |mut results, item| {
        results.push(f(item));
        results
    })
}
