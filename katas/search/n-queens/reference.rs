/// Every safe placement of `n` queens, as the column (from 0) of each row's queen.
pub fn n_queens(n: usize) -> Vec<Vec<usize>> {
    (0..n).fold(vec![Vec::new()], |placements, _row| {
        placements.iter().flat_map(|queens| with_next_row(queens, n)).collect()
    })
}

/// Every safe way to add one row below `queens`.
fn with_next_row(queens: &[usize], n: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..n).filter(move |&column| is_safe(queens, column)).map(move |column| [queens, &[column]].concat())
}

fn is_safe(queens: &[usize], column: usize) -> bool {
    queens
        .iter()
        .rev()
        .zip(1..)
        .all(|(&queen, distance)| queen != column && queen.abs_diff(column) != distance)
}
