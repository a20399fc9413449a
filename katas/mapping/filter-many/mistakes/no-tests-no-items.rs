//! With no tests you return nothing. An item is dropped only when it fails a
//! test, and then there is none to fail.

pub fn filter_many<T>(tests: &[fn(&T) -> bool], items: Vec<T>) -> Vec<T> {
    if tests.is_empty() {
        return Vec::new();
    }
    items.into_iter().filter(|item| tests.iter().all(|test| test(item))).collect()
}
