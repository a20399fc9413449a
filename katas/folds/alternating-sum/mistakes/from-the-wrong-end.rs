// The signs alternate, but it is the last number that always gets a plus, not
// the first. Lists of even length come out negated. Which end do you start at?
pub fn alternating_sum(numbers: &[i64]) -> i64 {
    numbers.iter().fold(0, |total, number| number - total)
}
