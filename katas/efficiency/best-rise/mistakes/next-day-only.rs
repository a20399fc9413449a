// You compare each price only with the day before. The best day to buy may lie
// much further back, so remember the lowest price so far.

pub fn best_rise(prices: &[i64]) -> i64 {
    prices.windows(2).map(|pair| pair[1] - pair[0]).fold(0, i64::max)
}
