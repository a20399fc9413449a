/// Every safe placement of `n` queens, as the column (from 0) of each row's queen.
pub fn n_queens(n: usize) -> Vec<Vec<usize>> {
    todo!()
}
