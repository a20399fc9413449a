/// Each item for which `related(item, other)` holds for at least one of `others`.
pub fn keep_related<T: Clone>(related: impl Fn(&T, &T) -> bool, items: &[T], others: &[T]) -> Vec<T> {
    let has_relative = |item: &T| others.iter().any(|other| related(item, other));
    items.iter().filter(|item| has_relative(item)).cloned().collect()
}
