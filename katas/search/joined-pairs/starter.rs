/// Every front joined to every back, front by front.
pub fn joined_pairs<T: Clone>(fronts: &[Vec<T>], backs: &[Vec<T>]) -> Vec<Vec<T>> {
    todo!()
}
