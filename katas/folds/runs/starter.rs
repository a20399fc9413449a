/// Splits the numbers into the longest stretches that count up by one.
pub fn runs(numbers: &[i64]) -> Vec<Vec<i64>> {
    todo!()
}
