pub fn sum_of_positives(numbers: &[i64]) -> i64 {
    numbers.iter().filter(|number| **number > 0).sum()
}
