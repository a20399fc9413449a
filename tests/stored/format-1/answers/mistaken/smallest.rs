fn smallest(n: usize, xs: &[i64]) -> Vec<i64> {
    xs[..n.min(xs.len())].to_vec()
}
