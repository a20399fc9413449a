/// How many items there are.
pub fn length_by_fold<T>(items: impl Iterator<Item = T>) -> usize {
    items.fold(0, |count, _| count + 1)
}
