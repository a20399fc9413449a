/// The sums of items at the same place, as far as the longest list goes.
pub fn sum_three(xs: &[i64], ys: &[i64], zs: &[i64]) -> Vec<i64> {
    todo!()
}
