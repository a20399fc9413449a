// You drop the empty lines before you number the rest, so a bad line after one
// gets too small a number. Number the lines first, and pass over the empty ones
// afterwards.

use std::fs;

#[derive(Debug, PartialEq)]
pub enum SumError {
    Unreadable,
    /// The line's number, from 1.
    BadLine(usize),
}

pub fn sum_file(path: &str) -> Result<i64, SumError> {
    let text = fs::read_to_string(path).map_err(|_| SumError::Unreadable)?;
    let mut sum = 0;
    for (index, line) in text.lines().map(str::trim).filter(|line| !line.is_empty()).enumerate() {
        if !line.is_empty() {
            sum += line.parse::<i64>().map_err(|_| SumError::BadLine(index + 1))?;
        }
    }
    Ok(sum)
}
