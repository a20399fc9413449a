// The last group is missing. If a group is stored only when a different item
// follows it, what stores the last one?

/// Puts each stretch of equal neighbours into a group of its own.
pub fn pack_duplicates<T: PartialEq + Clone>(xs: &[T]) -> Vec<Vec<T>> {
    let mut groups = Vec::new();
    let mut current: Vec<T> = Vec::new();
    for x in xs {
        if current.last().is_some_and(|last| last != x) {
            groups.push(std::mem::take(&mut current));
        }
        current.push(x.clone());
    }
    groups
}
