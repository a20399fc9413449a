/// Every number doubled, in the same order.
pub fn double_all(numbers: &[i64]) -> Vec<i64> {
    numbers.iter().map(|n| n * 2).collect()
}
