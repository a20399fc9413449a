// Equal items are gathered from all over the list. A group ends at the first
// item that differs, and the same value later on starts a new one.

pub fn pack_duplicates<T: PartialEq + Clone>(xs: &[T]) -> Vec<Vec<T>> {
    let mut groups: Vec<Vec<T>> = Vec::new();
    for x in xs {
        match groups.iter_mut().find(|group| group.contains(x)) {
            Some(group) => group.push(x.clone()),
            None => groups.push(vec![x.clone()]),
        }
    }
    groups
}
