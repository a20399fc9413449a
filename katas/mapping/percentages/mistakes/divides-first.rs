//! Some exact halves, such as 29 out of 200, go down. Floating point cannot
//! hold 0.145 exactly, and scaling it up afterwards keeps the error. Think
//! about the order of your steps.

pub fn percentages(counts: &[i64]) -> Vec<i64> {
    let total = counts.iter().sum::<i64>().max(1) as f64;
    counts.iter().map(|&count| (count as f64 / total * 100.0).round() as i64).collect()
}
