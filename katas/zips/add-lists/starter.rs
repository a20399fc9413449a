/// The sums of items at the same place, as far as the shorter list goes.
pub fn add_lists(xs: &[i64], ys: &[i64]) -> Vec<i64> {
    todo!()
}
