// The empty list comes back as one empty run, but it has no runs at all. A run
// should come into being only when there is a number to put in it.
pub fn runs(numbers: &[i64]) -> Vec<Vec<i64>> {
    let mut runs = Vec::new();
    let mut open = Vec::new();
    for &number in numbers {
        if open.last().is_some_and(|last| last + 1 != number) {
            runs.push(std::mem::take(&mut open));
        }
        open.push(number);
    }
    runs.push(open);
    runs
}
