/// Each count as a percentage of the total, rounded to the nearest with halves going up.
pub fn percentages(counts: &[i64]) -> Vec<i64> {
    let total = counts.iter().sum::<i64>().max(1) as f64;
    counts.iter().map(|&count| (count as f64 * 100.0 / total).round() as i64).collect()
}
