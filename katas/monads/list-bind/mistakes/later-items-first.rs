// The results of later items come before those of earlier ones. That breaks
// right identity: binding with unit should give back the same list, and yours
// comes back reversed.

pub fn unit<T>(value: T) -> Vec<T> {
    vec![value]
}

pub fn bind<A, B>(items: Vec<A>, step: impl Fn(A) -> Vec<B>) -> Vec<B> {
    let mut results = Vec::new();
    for item in items.into_iter().rev() {
        results.extend(step(item));
    }
    results
}
