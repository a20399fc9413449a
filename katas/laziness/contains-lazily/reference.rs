/// Whether `wanted` is among the items, which may be endless.
pub fn contains_lazily<T: PartialEq>(wanted: &T, items: impl Iterator<Item = T>) -> bool {
    for item in items {
        if item == *wanted {
            return true;
        }
    }
    false
}
