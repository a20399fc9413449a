// The negative numbers are added too. Leave them out before you add.
pub fn sum_of_positives(numbers: &[i64]) -> i64 {
    numbers.iter().sum()
}
