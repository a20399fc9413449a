// Only the first front is used. Once it has met every back, each of the other
// fronts needs the same turn.

pub fn joined_pairs<T: Clone>(fronts: &[Vec<T>], backs: &[Vec<T>]) -> Vec<Vec<T>> {
    match fronts {
        [] => Vec::new(),
        [front, ..] => backs.iter().map(|back| [front.as_slice(), back].concat()).collect(),
    }
}
