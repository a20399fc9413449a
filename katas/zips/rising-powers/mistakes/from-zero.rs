//! Every exponent is one too small, so the first result is always 1. Positions
//! are usually counted from 0, but these exponents are not.

pub fn rising_powers(numbers: &[i64]) -> Vec<i64> {
    numbers.iter().enumerate().map(|(place, n)| n.pow(place as u32)).collect()
}
