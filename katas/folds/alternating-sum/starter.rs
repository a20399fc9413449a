/// The first number, minus the second, plus the third, and so on.
pub fn alternating_sum(numbers: &[i64]) -> i64 {
    todo!()
}
