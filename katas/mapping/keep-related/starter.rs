/// Each item for which `related(item, other)` holds for at least one of `others`.
pub fn keep_related<T: Clone>(related: impl Fn(&T, &T) -> bool, items: &[T], others: &[T]) -> Vec<T> {
    todo!()
}
