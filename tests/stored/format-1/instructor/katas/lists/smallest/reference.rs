pub fn smallest(n: usize, xs: &[i64]) -> Vec<i64> {
    let mut sorted = xs.to_vec();
    sorted.sort();
    sorted.truncate(n);
    sorted
}
