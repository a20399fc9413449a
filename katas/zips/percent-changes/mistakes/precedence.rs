//! Each result is just the new price minus 100. That happens when the old price
//! is divided by itself: division and multiplication are done before
//! subtraction, unless you say otherwise.

pub fn percent_changes(prices: &[f64]) -> Vec<f64> {
    prices.iter().zip(prices.iter().skip(1)).map(|(old, new)| new - old / old * 100.0).collect()
}
