#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Red,
    Green,
    Blue,
}

/// Whether every cell of every row is red.
pub fn all_red(board: &[Vec<Colour>]) -> bool {
    board.iter().all(|row| row.iter().all(|&cell| cell == Colour::Red))
}
