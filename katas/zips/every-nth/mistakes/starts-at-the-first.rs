//! Your steps are the right size, but you begin with the very first item, as if
//! places were counted from 0. The first item to keep is the nth.

pub fn every_nth<T>(n: usize, items: Vec<T>) -> Vec<T> {
    items.into_iter().step_by(n).collect()
}
