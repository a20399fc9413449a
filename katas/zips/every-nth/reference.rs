/// The items at places `n`, `2 * n`, `3 * n`, ..., counting from 1. `n` is at least 1.
pub fn every_nth<T>(n: usize, items: Vec<T>) -> Vec<T> {
    items.into_iter().zip(1..).filter(|(_, place)| place % n == 0).map(|(item, _)| item).collect()
}
