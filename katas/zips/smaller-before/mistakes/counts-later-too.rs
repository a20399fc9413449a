//! You count the smaller items of the whole list, including those that come
//! later. Each item should see only the part before it.

pub fn smaller_before<T: Ord + Clone>(items: &[T]) -> Vec<(T, usize)> {
    items.iter().map(|item| (item.clone(), items.iter().filter(|&other| other < item).count())).collect()
}
