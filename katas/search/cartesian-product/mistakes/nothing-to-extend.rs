// Your product is always empty. If no lists give no outcomes, the next list has
// nothing to extend, and neither has any after it. How many ways are there to
// pick nothing?

pub fn cartesian_product<T: Clone>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    lists.iter().fold(Vec::new(), |outcomes: Vec<Vec<T>>, options| {
        outcomes
            .iter()
            .flat_map(|picks| options.iter().map(|item| picks.iter().chain([item]).cloned().collect()))
            .collect()
    })
}
