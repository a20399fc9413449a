//! You answer true exactly when some row is all red. One red row says nothing
//! about the others, and a board with no rows has no wrong cell.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Red,
    Green,
    Blue,
}

pub fn all_red(board: &[Vec<Colour>]) -> bool {
    board.iter().any(|row| row.iter().all(|&cell| cell == Colour::Red))
}
