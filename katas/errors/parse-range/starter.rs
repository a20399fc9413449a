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
        todo!()
    }
}

impl fmt::Display for RangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        todo!()
    }
}

impl std::error::Error for RangeError {}

/// The first and the last page of a range such as `3..12`.
pub fn parse_range(text: &str) -> Result<(u32, u32), RangeError> {
    todo!()
}
