/// The sum of the numbers that are greater than zero.
pub fn sum_of_positives(numbers: &[i64]) -> i64 {
    todo!()
}
