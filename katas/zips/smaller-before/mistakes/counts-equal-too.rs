//! Earlier items that are equal get counted as well. Only strictly smaller ones
//! should be.

pub fn smaller_before<T: Ord + Clone>(items: &[T]) -> Vec<(T, usize)> {
    items
        .iter()
        .enumerate()
        .map(|(i, item)| (item.clone(), items[..i].iter().filter(|&other| other <= item).count()))
        .collect()
}
