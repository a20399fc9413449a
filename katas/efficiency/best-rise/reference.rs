/// The greatest gain from one price to a later one, or 0.
pub fn best_rise(prices: &[i64]) -> i64 {
    let mut lowest = i64::MAX;
    let mut best = 0;
    for &price in prices {
        lowest = lowest.min(price);
        best = best.max(price - lowest);
    }
    best
}
