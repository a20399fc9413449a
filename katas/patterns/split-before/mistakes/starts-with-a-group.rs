// You get an empty group in front when the list starts with a marker, or has no
// items. A group that exists before any item has been seen may never get one.

/// Cuts a list into groups, with a new one at each item for which `is_marker` holds.
pub fn split_before<T: Clone>(is_marker: impl Fn(&T) -> bool, xs: &[T]) -> Vec<Vec<T>> {
    let mut groups = vec![Vec::new()];
    for x in xs {
        if is_marker(x) {
            groups.push(Vec::new());
        }
        groups.last_mut().unwrap().push(x.clone());
    }
    groups
}
