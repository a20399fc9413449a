/// The sums of items at the same place, as far as the longest list goes.
pub fn sum_three(xs: &[i64], ys: &[i64], zs: &[i64]) -> Vec<i64> {
    let longest = xs.len().max(ys.len()).max(zs.len());
    let sum_at = |position| [xs, ys, zs].iter().filter_map(|list| list.get(position)).sum::<i64>();
    (0..longest).map(sum_at).collect()
}
