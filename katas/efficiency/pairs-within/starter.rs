/// How many pairs of the sorted weights add up to `limit` or less.
pub fn pairs_within(weights: &[i64], limit: i64) -> usize {
    todo!()
}
