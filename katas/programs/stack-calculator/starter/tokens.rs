#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Number(i64),
    Plus,
    Minus,
    Times,
}

/// The tokens of one line.
pub fn tokenize(line: &str) -> Result<Vec<Token>, String> {
    todo!()
}
