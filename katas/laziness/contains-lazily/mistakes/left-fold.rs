// This is right on finite input, but keeps reading after the match. `fold` and
// `count` take every item, even when the answer can no longer change.
pub fn contains_lazily<T: PartialEq>(wanted: &T, items: impl Iterator<Item = T>) -> bool {
    items.fold(false, |found, item| found || item == *wanted)
}
