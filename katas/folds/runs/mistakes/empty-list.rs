// The empty list makes your function crash. It has no first or last number to
// open a run with, so the work cannot begin from one.

/// Splits the numbers into the longest stretches that count up by one.
pub fn runs(numbers: &[i64]) -> Vec<Vec<i64>> {
    let mut runs = vec![vec![numbers[0]]];
    for pair in numbers.windows(2) {
        if pair[1] != pair[0] + 1 {
            runs.push(Vec::new());
        }
        runs.last_mut().unwrap().push(pair[1]);
    }
    runs
}
