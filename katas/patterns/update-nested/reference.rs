/// A copy of `rows` with `new` at the given row and column, if that place exists.
pub fn update_nested<T: Clone>(row: usize, column: usize, new: &T, rows: &[Vec<T>]) -> Vec<Vec<T>> {
    adjust(rows, row, |items| adjust(items, column, |_| new.clone()))
}

/// A copy of `xs` in which item `n`, if there is one, has gone through `change`.
fn adjust<T: Clone>(xs: &[T], n: usize, change: impl Fn(&T) -> T) -> Vec<T> {
    xs.iter().enumerate().map(|(i, x)| if i == n { change(x) } else { x.clone() }).collect()
}
