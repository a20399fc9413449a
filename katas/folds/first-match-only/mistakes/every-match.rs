// Every item that passes is flagged, not just the first. News of an earlier
// match has to reach the later items somehow.
pub fn first_match_only<T>(test: impl Fn(&T) -> bool, items: &[T]) -> Vec<bool> {
    items.iter().map(test).collect()
}
