// The empty list gives `[[]]`, which is not empty: it holds one group, with
// nothing in it. A group should exist only once there is an item for it.

pub fn pack_duplicates<T: PartialEq + Clone>(xs: &[T]) -> Vec<Vec<T>> {
    let mut groups = Vec::new();
    let mut current: Vec<T> = Vec::new();
    for x in xs {
        if current.last().is_some_and(|last| last != x) {
            groups.push(std::mem::take(&mut current));
        }
        current.push(x.clone());
    }
    groups.push(current);
    groups
}
