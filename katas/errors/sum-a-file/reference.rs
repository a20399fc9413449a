use std::fs;

#[derive(Debug, PartialEq)]
pub enum SumError {
    Unreadable,
    /// The line's number, from 1.
    BadLine(usize),
}

/// The sum of the numbers in the file, one on each line.
pub fn sum_file(path: &str) -> Result<i64, SumError> {
    let text = fs::read_to_string(path).map_err(|_| SumError::Unreadable)?;
    let mut sum = 0;
    for (index, line) in text.lines().map(str::trim).enumerate() {
        if !line.is_empty() {
            sum += line.parse::<i64>().map_err(|_| SumError::BadLine(index + 1))?;
        }
    }
    Ok(sum)
}
