/// The sums of the first evens, the second evens and so on, then the evens left over.
pub fn add_evens(xs: &[i64], ys: &[i64]) -> Vec<i64> {
    todo!()
}
