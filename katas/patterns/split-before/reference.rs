/// Cuts a list into groups, with a new one at each item for which `is_marker` holds.
pub fn split_before<T: Clone>(is_marker: impl Fn(&T) -> bool, xs: &[T]) -> Vec<Vec<T>> {
    let mut groups: Vec<Vec<T>> = Vec::new();
    for x in xs {
        match groups.last_mut() {
            Some(group) if !is_marker(x) => group.push(x.clone()),
            _ => groups.push(vec![x.clone()]),
        }
    }
    groups
}
