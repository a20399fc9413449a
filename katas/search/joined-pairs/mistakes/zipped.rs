// Each front meets only the back at its own position. The two choices are
// independent, so all the backs are open again for every front.

pub fn joined_pairs<T: Clone>(fronts: &[Vec<T>], backs: &[Vec<T>]) -> Vec<Vec<T>> {
    fronts.iter().zip(backs).map(|(front, back)| [front.as_slice(), back].concat()).collect()
}
