//! Only the first cell of each row affects your answer. A row that starts with
//! red can still hold another colour further along.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Red,
    Green,
    Blue,
}

pub fn all_red(board: &[Vec<Colour>]) -> bool {
    board.iter().filter_map(|row| row.first()).all(|&cell| cell == Colour::Red)
}
