/// Nine rows of nine cells. `None` is a blank.
pub type Grid = [[Option<u8>; 9]; 9];

/// The digits that may still go in a cell. A filled cell has none.
pub fn sudoku_candidates(row: usize, column: usize, grid: &Grid) -> Vec<u8> {
    if grid[row][column].is_some() {
        return Vec::new();
    }
    let (top, left) = (row / 3 * 3, column / 3 * 3);
    let in_column = grid.iter().map(|cells| &cells[column]);
    let in_box = grid[top..top + 3].iter().flat_map(|cells| &cells[left..left + 3]);
    let taken: Vec<u8> = grid[row].iter().chain(in_column).chain(in_box).flatten().copied().collect();
    (1..=9).filter(|digit| !taken.contains(digit)).collect()
}
