// Everything is right except that no lists give no outcomes. With no choices to
// make you cannot fail: there is one outcome, and it has no picks in it.

pub fn cartesian_product<T: Clone>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    match lists {
        [] => Vec::new(),
        [only] => only.iter().map(|item| vec![item.clone()]).collect(),
        [front @ .., options] => cartesian_product(front)
            .iter()
            .flat_map(|picks| options.iter().map(|item| picks.iter().chain([item]).cloned().collect()))
            .collect(),
    }
}
