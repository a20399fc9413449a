/// The items that pass every one of the tests, in order.
pub fn filter_many<T>(tests: &[fn(&T) -> bool], mut items: Vec<T>) -> Vec<T> {
    for test in tests {
        items.retain(test);
    }
    items
}
