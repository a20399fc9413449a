// The totals are right, but memory grows with the input. Something keeps every
// number, as `collect` does, and as a recursive call for each number does. Once
// a number is added, you don't need it again.
pub fn strict_sum(numbers: impl Iterator<Item = i64>) -> i64 {
    let all: Vec<i64> = numbers.collect();
    all.iter().fold(0, |total, number| total + number)
}
