/// The sums of items at the same place, as far as the longest list goes.
pub fn sum_three(xs: &[i64], ys: &[i64], zs: &[i64]) -> Vec<i64> {
    let mut sums = vec![0; xs.len().max(ys.len()).max(zs.len())];
    for list in [xs, ys, zs] {
        for (sum, item) in sums.iter_mut().zip(list) {
            *sum += item;
        }
    }
    sums
}
