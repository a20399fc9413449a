//! Your shares are always rounded down, so 6.67 becomes 6. Dropping the
//! fraction, as whole-number division does, is not rounding to the nearest.

pub fn percentages(counts: &[i64]) -> Vec<i64> {
    let total = counts.iter().sum::<i64>().max(1);
    counts.iter().map(|count| 100 * count / total).collect()
}
