// A list that starts with a marker gets an empty group in front. The items
// before the first marker make a group only if there are any.

pub fn split_before<T: Clone>(is_marker: impl Fn(&T) -> bool, xs: &[T]) -> Vec<Vec<T>> {
    let mut groups = Vec::new();
    let mut current = Vec::new();
    for x in xs {
        if is_marker(x) {
            groups.push(std::mem::take(&mut current));
        }
        current.push(x.clone());
    }
    if !current.is_empty() {
        groups.push(current);
    }
    groups
}
