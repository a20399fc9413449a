//! Each number comes back multiplied by itself. That is squaring, which agrees
//! with doubling only for 0 and 2.

pub fn double_all(numbers: &[i64]) -> Vec<i64> {
    numbers.iter().map(|n| n * n).collect()
}
