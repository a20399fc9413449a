/// Puts each stretch of equal neighbours into a group of its own.
pub fn pack_duplicates<T: PartialEq + Clone>(xs: &[T]) -> Vec<Vec<T>> {
    let mut groups: Vec<Vec<T>> = Vec::new();
    for x in xs {
        match groups.last_mut() {
            Some(group) if group.last() == Some(x) => group.push(x.clone()),
            _ => groups.push(vec![x.clone()]),
        }
    }
    groups
}
