//! Your result is drawn from the others. That list is only there to be
//! searched: what you keep should come from the items.

pub fn keep_related<T: Clone>(related: impl Fn(&T, &T) -> bool, items: &[T], others: &[T]) -> Vec<T> {
    others.iter().filter(|other| items.iter().any(|item| related(item, other))).cloned().collect()
}
