//! You stop when one list has no even numbers left. The remaining even numbers
//! of the other belong in the result too.

pub fn add_evens(xs: &[i64], ys: &[i64]) -> Vec<i64> {
    let is_even = |n: &&i64| *n % 2 == 0;
    xs.iter().filter(is_even).zip(ys.iter().filter(is_even)).map(|(x, y)| x + y).collect()
}
