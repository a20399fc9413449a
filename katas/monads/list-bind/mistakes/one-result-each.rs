// You keep only the first result that the step gives for each item. A step may
// give any number of results, and all of them belong in the answer.

pub fn unit<T>(value: T) -> Vec<T> {
    vec![value]
}

pub fn bind<A, B>(items: Vec<A>, step: impl Fn(A) -> Vec<B>) -> Vec<B> {
    let mut results = Vec::new();
    for item in items {
        results.extend(step(item).into_iter().next());
    }
    results
}
