fn smallest(n: usize, xs: &[i64]) -> Vec<i64> {
    let mut falling = xs.to_vec();
    falling.sort_by(|a, b| b.cmp(a));
    falling.split_off(xs.len().saturating_sub(n))
}
