//! You keep an item as soon as one test accepts it. It should stay only if no
//! test turns it down.

pub fn filter_many<T>(tests: &[fn(&T) -> bool], items: Vec<T>) -> Vec<T> {
    items.into_iter().filter(|item| tests.iter().any(|test| test(item))).collect()
}
