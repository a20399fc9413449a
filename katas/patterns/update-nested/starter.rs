/// A copy of `rows` with `new` at the given row and column, if that place exists.
pub fn update_nested<T: Clone>(row: usize, column: usize, new: &T, rows: &[Vec<T>]) -> Vec<Vec<T>> {
    todo!()
}
