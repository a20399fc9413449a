// The first item has no result. A fold's starting value doesn't stand in for
// the first item: every item, that one too, has to go through the step.
pub fn map_by_fold<A, B>(f: impl Fn(&A) -> B, items: &[A]) -> Vec<B> {
    items.iter().skip(1).fold(Vec::new(), |mut results, item| {
        results.push(f(item));
        results
    })
}
