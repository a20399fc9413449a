/// Nine rows of nine cells. `None` is a blank.
pub type Grid = [[Option<u8>; 9]; 9];

/// The digits that may still go in a cell. A filled cell has none.
pub fn sudoku_candidates(row: usize, column: usize, grid: &Grid) -> Vec<u8> {
    todo!()
}
