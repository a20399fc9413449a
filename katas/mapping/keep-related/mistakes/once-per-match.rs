//! An item comes back once for each of the others that it is related to. Make
//! one decision about each item: is there a match, or is there none?

pub fn keep_related<T: Clone>(related: impl Fn(&T, &T) -> bool, items: &[T], others: &[T]) -> Vec<T> {
    items
        .iter()
        .flat_map(|item| others.iter().filter(|other| related(item, other)).map(|_| item.clone()))
        .collect()
}
