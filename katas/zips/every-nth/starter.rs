/// The items at places `n`, `2 * n`, `3 * n`, ..., counting from 1. `n` is at least 1.
pub fn every_nth<T>(n: usize, items: Vec<T>) -> Vec<T> {
    todo!()
}
