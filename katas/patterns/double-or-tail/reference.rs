/// Doubles the only item of a list, or drops the first item of a longer one.
pub fn double_or_tail(xs: &[i64]) -> Vec<i64> {
    match xs {
        [] => Vec::new(),
        [x] => vec![2 * x],
        [_, rest @ ..] => rest.to_vec(),
    }
}
