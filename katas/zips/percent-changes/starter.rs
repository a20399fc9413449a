/// The change from each price to the next, as a percentage of the earlier one.
pub fn percent_changes(prices: &[f64]) -> Vec<f64> {
    todo!()
}
