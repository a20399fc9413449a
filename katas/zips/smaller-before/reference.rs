/// Each item with the number of earlier items that are smaller than it.
pub fn smaller_before<T: Ord + Clone>(items: &[T]) -> Vec<(T, usize)> {
    items
        .iter()
        .enumerate()
        .map(|(position, item)| {
            let smaller = items[..position].iter().filter(|&earlier| earlier < item).count();
            (item.clone(), smaller)
        })
        .collect()
}
