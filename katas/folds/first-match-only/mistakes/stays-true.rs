// The flags stay true after the first match. They answer "has anything matched
// yet?", which is worth remembering, but is not the same as "is this the one?".
pub fn first_match_only<T>(test: impl Fn(&T) -> bool, items: &[T]) -> Vec<bool> {
    items
        .iter()
        .scan(false, |found, item| {
            *found |= test(item);
            Some(*found)
        })
        .collect()
}
