use std::iter::{once, successors};

/// The rows of Pascal's triangle, beginning with `[1]`.
pub fn pascal() -> impl Iterator<Item = Vec<u64>> {
    successors(Some(vec![1]), |row| next_row(row))
}

/// The row below, unless its numbers are too large for a `u64`.
fn next_row(row: &[u64]) -> Option<Vec<u64>> {
    let above_left = once(&0).chain(row);
    let above_right = row.iter().chain(once(&0));
    above_left.zip(above_right).map(|(left, right)| left.checked_add(*right)).collect()
}
