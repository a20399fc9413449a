/// The greatest gain from one price to a later one, or 0.
pub fn best_rise(prices: &[i64]) -> i64 {
    todo!()
}
