pub fn mirror(xs: &[i64]) -> Vec<i64> {
    todo!()
}
