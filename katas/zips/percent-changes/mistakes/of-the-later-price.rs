//! You give each change as a percentage of the later price. A change is
//! measured against where it started.

pub fn percent_changes(prices: &[f64]) -> Vec<f64> {
    prices.iter().zip(prices.iter().skip(1)).map(|(old, new)| (new - old) / new * 100.0).collect()
}
