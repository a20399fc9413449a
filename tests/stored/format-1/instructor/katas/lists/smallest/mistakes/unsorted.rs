// These are the first numbers, not the smallest. Sort before you take.
pub fn smallest(n: usize, xs: &[i64]) -> Vec<i64> {
    xs.iter().copied().take(n).collect()
}
