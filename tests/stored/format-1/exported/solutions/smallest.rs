pub fn smallest(n: usize, xs: &[i64]) -> Vec<i64> {
    todo!()
}
