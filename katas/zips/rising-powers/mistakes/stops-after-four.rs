//! You never give more than four results. A zip ends with its shorter side, so
//! the exponents must not run out before the numbers do.

pub fn rising_powers(numbers: &[i64]) -> Vec<i64> {
    numbers.iter().zip(1..5).map(|(n, exponent)| n.pow(exponent)).collect()
}
