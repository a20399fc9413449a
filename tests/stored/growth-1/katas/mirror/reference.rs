pub fn mirror(xs: &[i64]) -> Vec<i64> {
    xs.iter().rev().copied().collect()
}
