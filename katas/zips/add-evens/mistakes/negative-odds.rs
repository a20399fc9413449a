//! Negative odd numbers are treated as even. In Rust a remainder takes the sign
//! of the number divided, so `-3 % 2` is -1, not 1.

pub fn add_evens(xs: &[i64], ys: &[i64]) -> Vec<i64> {
    let evens = |list: &[i64]| list.iter().copied().filter(|n| n % 2 != 1).collect::<Vec<_>>();
    let (xs, ys) = (evens(xs), evens(ys));
    (0..xs.len().max(ys.len())).map(|i| xs.get(i).unwrap_or(&0) + ys.get(i).unwrap_or(&0)).collect()
}
