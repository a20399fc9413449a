// Every count is one too high, even for the empty list. The fold returns its
// starting value when there are no items, so that value must be right for them.
pub fn length_by_fold<T>(items: impl Iterator<Item = T>) -> usize {
    items.fold(1, |count, _| count + 1)
}
