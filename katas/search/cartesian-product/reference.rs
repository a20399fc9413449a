/// Every way to pick one item from each list. The last pick changes fastest.
pub fn cartesian_product<T: Clone>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    lists.iter().fold(vec![Vec::new()], |outcomes, options| {
        outcomes.iter().flat_map(|picks| options.iter().map(|item| followed_by(picks, item))).collect()
    })
}

fn followed_by<T: Clone>(picks: &[T], item: &T) -> Vec<T> {
    picks.iter().chain([item]).cloned().collect()
}
