// Your runs go on for as long as the numbers rise, even across a gap such as
// 3 to 6. Being greater is not enough to continue a run.
pub fn runs(numbers: &[i64]) -> Vec<Vec<i64>> {
    numbers.chunk_by(|a, b| a < b).map(<[i64]>::to_vec).collect()
}
