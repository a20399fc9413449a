/// The change from each price to the next, as a percentage of the earlier one.
pub fn percent_changes(prices: &[f64]) -> Vec<f64> {
    let later = prices.iter().skip(1);
    prices.iter().zip(later).map(|(old, new)| (new - old) / old * 100.0).collect()
}
