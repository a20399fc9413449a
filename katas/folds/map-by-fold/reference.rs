/// The result of `f` for each item, in order.
pub fn map_by_fold<A, B>(f: impl Fn(&A) -> B, items: &[A]) -> Vec<B> {
    items.iter().fold(Vec::new(), |mut results, item| {
        results.push(f(item));
        results
    })
}
