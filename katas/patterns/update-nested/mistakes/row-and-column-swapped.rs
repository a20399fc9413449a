// Row and column have changed places. The row chooses one of the inner lists,
// and the column chooses an item within it.

pub fn update_nested<T: Clone>(row: usize, column: usize, new: &T, rows: &[Vec<T>]) -> Vec<Vec<T>> {
    let rebuild = |(r, items): (usize, &Vec<T>)| {
        items
            .iter()
            .enumerate()
            .map(|(c, x)| if (c, r) == (row, column) { new } else { x })
            .cloned()
            .collect()
    };
    rows.iter().enumerate().map(rebuild).collect()
}
