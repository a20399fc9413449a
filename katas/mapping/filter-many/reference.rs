/// The items that pass every one of the tests, in order.
pub fn filter_many<T>(tests: &[fn(&T) -> bool], items: Vec<T>) -> Vec<T> {
    items.into_iter().filter(|item| tests.iter().all(|test| test(item))).collect()
}
