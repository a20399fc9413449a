// Your boxes are shifted by one cell. Rows and columns count from 0 here, so
// the first box covers 0 to 2, and 3 already belongs to the second.

pub type Grid = [[Option<u8>; 9]; 9];

pub fn sudoku_candidates(row: usize, column: usize, grid: &Grid) -> Vec<u8> {
    if grid[row][column].is_some() {
        return Vec::new();
    }
    let band = |i: usize| i.div_ceil(3);
    let sees =
        |r: usize, c: usize| r == row || c == column || (band(r), band(c)) == (band(row), band(column));
    (1..=9)
        .filter(|&digit| !(0..9).any(|r| (0..9).any(|c| sees(r, c) && grid[r][c] == Some(digit))))
        .collect()
}
