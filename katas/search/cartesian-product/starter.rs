/// Every way to pick one item from each list. The last pick changes fastest.
pub fn cartesian_product<T: Clone>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    todo!()
}
