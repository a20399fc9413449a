// Blank cells are right, but a filled cell gets candidates too. Its digit is
// already chosen, so nothing is open there.

pub type Grid = [[Option<u8>; 9]; 9];

pub fn sudoku_candidates(row: usize, column: usize, grid: &Grid) -> Vec<u8> {
    let sees = |r: usize, c: usize| r == row || c == column || (r / 3, c / 3) == (row / 3, column / 3);
    (1..=9)
        .filter(|&digit| !(0..9).any(|r| (0..9).any(|c| sees(r, c) && grid[r][c] == Some(digit))))
        .collect()
}
