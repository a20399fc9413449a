/// The items that pass every one of the tests, in order.
pub fn filter_many<T>(tests: &[fn(&T) -> bool], items: Vec<T>) -> Vec<T> {
    todo!()
}
