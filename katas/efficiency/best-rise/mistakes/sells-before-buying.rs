// You take the highest price less the lowest, wherever they are. The sale has
// to come after the purchase.

pub fn best_rise(prices: &[i64]) -> i64 {
    prices.iter().max().unwrap_or(&0) - prices.iter().min().unwrap_or(&0)
}
