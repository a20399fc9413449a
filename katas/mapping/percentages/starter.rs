/// Each count as a percentage of the total, rounded to the nearest with halves going up.
pub fn percentages(counts: &[i64]) -> Vec<i64> {
    todo!()
}
