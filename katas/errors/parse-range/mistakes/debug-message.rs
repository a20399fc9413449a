// The inner error appears as `ParseIntError { .. }`. `{:?}` is for programmers,
// and `{}` gives the message for people.

use std::fmt;
use std::num::ParseIntError;

#[derive(Debug, PartialEq, Eq)]
pub enum RangeError {
    NoDots,
    BadNumber(ParseIntError),
    Backwards(u32, u32),
}

impl From<ParseIntError> for RangeError {
    fn from(error: ParseIntError) -> Self {
        RangeError::BadNumber(error)
    }
}

impl fmt::Display for RangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RangeError::NoDots => write!(f, "not a range"),
            RangeError::BadNumber(error) => write!(f, "bad number: {error:?}"),
            RangeError::Backwards(first, last) => write!(f, "{first} is after {last}"),
        }
    }
}

impl std::error::Error for RangeError {}

pub fn parse_range(text: &str) -> Result<(u32, u32), RangeError> {
    let (left, right) = text.split_once("..").ok_or(RangeError::NoDots)?;
    let first: u32 = left.parse()?;
    let last: u32 = right.parse()?;
    if first > last {
        return Err(RangeError::Backwards(first, last));
    }
    Ok((first, last))
}
