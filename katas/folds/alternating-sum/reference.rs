/// The first number, minus the second, plus the third, and so on.
pub fn alternating_sum(numbers: &[i64]) -> i64 {
    // a - (b - (c - d)) is a - b + c - d.
    numbers.iter().rfold(0, |rest, number| number - rest)
}
