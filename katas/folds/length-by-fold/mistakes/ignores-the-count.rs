// The count never gets past 1. A fold doesn't add up what the steps return:
// each result replaces the accumulator, so it has to build on the one before.
pub fn length_by_fold<T>(items: impl Iterator<Item = T>) -> usize {
    items.fold(0, |_, _| 1)
}
