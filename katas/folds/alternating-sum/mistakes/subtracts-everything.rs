// Every number is subtracted, even the first. Taking each number away from a
// running total gives ((0 - a) - b) - c, in which the sign never alternates.
pub fn alternating_sum(numbers: &[i64]) -> i64 {
    numbers.iter().fold(0, |total, number| total - number)
}
