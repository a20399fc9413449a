// A file that cannot be read counts as an empty one in your code, so its sum is
// 0. The caller could not tell the two apart: return the error.

use std::fs;

#[derive(Debug, PartialEq)]
pub enum SumError {
    Unreadable,
    /// The line's number, from 1.
    BadLine(usize),
}

pub fn sum_file(path: &str) -> Result<i64, SumError> {
    let text = fs::read_to_string(path).unwrap_or_default();
    let mut sum = 0;
    for (index, line) in text.lines().map(str::trim).enumerate() {
        if !line.is_empty() {
            sum += line.parse::<i64>().map_err(|_| SumError::BadLine(index + 1))?;
        }
    }
    Ok(sum)
}
