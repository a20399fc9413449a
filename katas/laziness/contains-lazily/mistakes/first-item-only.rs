// Only the first item is ever compared. A match settles the answer, but a
// mismatch doesn't: the value may still come later.
pub fn contains_lazily<T: PartialEq>(wanted: &T, mut items: impl Iterator<Item = T>) -> bool {
    items.next().is_some_and(|item| item == *wanted)
}
