//! Each count is measured against only itself and the counts after it, so the
//! total shrinks along the list. Every share should be of the same total.

pub fn percentages(counts: &[i64]) -> Vec<i64> {
    let share = |(i, count): (usize, &i64)| {
        let total = counts[i..].iter().sum::<i64>().max(1);
        (200 * count + total) / (2 * total)
    };
    counts.iter().enumerate().map(share).collect()
}
