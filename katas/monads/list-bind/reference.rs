/// The list whose only result is `value`.
pub fn unit<T>(value: T) -> Vec<T> {
    vec![value]
}

/// All that `step` gives for each item, in order.
pub fn bind<A, B>(items: Vec<A>, step: impl Fn(A) -> Vec<B>) -> Vec<B> {
    let mut results = Vec::new();
    for item in items {
        results.extend(step(item));
    }
    results
}
