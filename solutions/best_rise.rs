pub fn best_rise(prices: &[i64]) -> i64 {
    let gains = prices.windows(2).scan(0, |held, pair| {
        *held = i64::max(0, *held + pair[1] - pair[0]);
        Some(*held)
    });
    gains.max().unwrap_or(0)
}
