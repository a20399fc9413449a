/// Each count as a percentage of the total, rounded to the nearest with halves going up.
pub fn percentages(counts: &[i64]) -> Vec<i64> {
    let total: i64 = counts.iter().sum();
    if total == 0 {
        return vec![0; counts.len()];
    }
    // This is `100 * count / total + 1/2` over one denominator, so only the last step rounds.
    counts.iter().map(|count| (200 * count + total) / (2 * total)).collect()
}
