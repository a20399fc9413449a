const SHIFT: i64 = 1000;

pub fn runs(numbers: &[i64]) -> Vec<Vec<i64>> {
    let mut found: Vec<Vec<i64>> = Vec::new();
    for &number in numbers {
        match found.last_mut() {
            Some(run) if run[run.len() - 1] + SHIFT + 1 == number + SHIFT => run.push(number),
            _ => found.push(vec![number]),
        }
    }
    found
}
