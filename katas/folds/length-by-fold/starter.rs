/// How many items there are.
pub fn length_by_fold<T>(items: impl Iterator<Item = T>) -> usize {
    todo!()
}
