use std::fs;

#[derive(Debug, PartialEq)]
pub enum SumError {
    Unreadable,
    /// The line's number, from 1.
    BadLine(usize),
}

/// The sum of the numbers in the file, one on each line.
pub fn sum_file(path: &str) -> Result<i64, SumError> {
    todo!()
}
