// This is right on finite input, but crashes on endless input. Are you
// gathering the items before you search them? No Vec can hold them all.

/// Whether `wanted` is among the items, which may be endless.
pub fn contains_lazily<T: PartialEq>(wanted: &T, items: impl Iterator<Item = T>) -> bool {
    for item in items.collect::<Vec<_>>() {
        if item == *wanted {
            return true;
        }
    }
    false
}
