// Your function crashes when the counts add up to 0. There is nothing to divide
// by then, so those counts need an answer of their own.

/// Each count as a percentage of the total, rounded to the nearest with halves going up.
pub fn percentages(counts: &[i64]) -> Vec<i64> {
    let total: i64 = counts.iter().sum();
    counts.iter().map(|count| (200 * count + total) / (2 * total)).collect()
}
