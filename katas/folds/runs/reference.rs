/// Splits the numbers into the longest stretches that count up by one.
pub fn runs(numbers: &[i64]) -> Vec<Vec<i64>> {
    numbers.iter().fold(Vec::new(), |mut runs, &number| {
        match runs.last_mut() {
            Some(run) if run.last() == Some(&(number - 1)) => run.push(number),
            _ => runs.push(vec![number]),
        }
        runs
    })
}
