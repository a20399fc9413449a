//! Your steps are the right size, but you begin one item too late. How many
//! items come before the nth?

pub fn every_nth<T>(n: usize, items: Vec<T>) -> Vec<T> {
    items.into_iter().skip(n).step_by(n).collect()
}
