//! Your result is always as long as the first list. The longest may be any of
//! the three.

pub fn sum_three(xs: &[i64], ys: &[i64], zs: &[i64]) -> Vec<i64> {
    xs.iter().enumerate().map(|(i, x)| x + ys.get(i).unwrap_or(&0) + zs.get(i).unwrap_or(&0)).collect()
}
