// The column is replaced in every row. Only one row is rebuilt with the new
// value; the others are kept as they are.

pub fn update_nested<T: Clone>(row: usize, column: usize, new: &T, rows: &[Vec<T>]) -> Vec<Vec<T>> {
    rows.iter()
        .map(|items| {
            items.iter().enumerate().map(|(c, x)| if c == column { new } else { x }).cloned().collect()
        })
        .collect()
}
