/// Every front joined to every back, front by front.
pub fn joined_pairs<T: Clone>(fronts: &[Vec<T>], backs: &[Vec<T>]) -> Vec<Vec<T>> {
    fronts.iter().flat_map(|front| backs.iter().map(move |back| [front.as_slice(), back].concat())).collect()
}
