/// Splits the numbers into the longest stretches that count up by one.
pub fn runs(numbers: &[i64]) -> Vec<Vec<i64>> {
    numbers.chunk_by(|before, after| before + 1 == *after).map(<[i64]>::to_vec).collect()
}
